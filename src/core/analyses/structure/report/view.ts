import { InputError } from "../../../input-error";
import { orderOption, renamingOption } from "../../../option-lists";
import {
  choiceOption,
  countsOption,
  flagOf,
  numberOption,
  parseOptions,
  switchOption,
  type ValuesOf,
} from "../../../options";
import { counted, firstFew, quoted } from "../../../wording";
import { MAX_K } from "../options";
import { valuesOfK } from "./wording";

/** Each name widens the figure, and a wider one would exhaust the memory as a PNG. */
export const MOST_NAMED_INDIVIDUALS = 400;

export const ancestryViewOptions = {
  sort: choiceOption(
    [
      { value: "site-ancestry", label: "By site, then ancestry" },
      { value: "site", label: "By site" },
      { value: "ancestry", label: "By ancestry" },
      { value: "file", label: "As in the file" },
    ],
    { label: "Order of the bars", help: "One order serves every K.", initial: "site-ancestry" },
  ),
  focusK: numberOption(
    { min: 2, max: MAX_K, integer: true },
    {
      label: "K in focus",
      help: "Its ancestry sorts the bars, and its allele frequencies are listed.",
      whenAbsent: "the best above 1",
      argument: "K",
    },
  ),
  stackK: countsOption(MAX_K, {
    label: "Values of K to stack",
    help: "A range such as 2-4, or a list such as 2,5.",
    whenAbsent: "all above 1",
    argument: "RANGE",
  }),
  nameIndividuals: switchOption({
    label: "Name every individual",
    help: `Widens the plots to make room, for up to ${MOST_NAMED_INDIVIDUALS} individuals.`,
  }),
  siteOrder: orderOption({
    label: "Order of the sites",
    help: "The sites that come first, by their names in the file.",
    whenAbsent: "as in the file",
  }),
  siteNames: renamingOption({
    label: "Names of the sites",
    help: "Shown in figures, tables and exports in place of the file's.",
  }),
};

export type AncestryView = ValuesOf<typeof ancestryViewOptions>;

export const defaultView = (): AncestryView => parseOptions(ancestryViewOptions, {});

function refusal(name: keyof AncestryView, clause: string, remedy: string): InputError {
  const cause = `${flagOf(name)} (${ancestryViewOptions[name].label}) ${clause}`;
  return new InputError({ cause, remedy });
}

/** @param siteOf The site of each individual. */
export function checkView(
  view: AncestryView,
  ks: readonly number[],
  siteOf: readonly (string | null)[],
): void {
  const plotted = ks.filter((k) => k > 1);
  const askedKs = [
    ["focusK", view.focusK === undefined ? [] : [view.focusK]],
    // A range that starts at 1 is harmless: K = 1 has no plot.
    ["stackK", view.stackK?.filter((k, _, all) => k > 1 || all.length === 1) ?? []],
  ] as const;
  for (const [name, asked] of askedKs) {
    const lacking = asked.filter((k) => !plotted.includes(k));
    if (lacking.length === 0) continue;
    const remedy = plotted.length > 0 ? `Choose from ${valuesOfK(plotted)}.` : "Leave it out.";
    throw refusal(name, `asks for ${valuesOfK(lacking)}, for which there is no plot`, remedy);
  }
  checkSites(view, siteOf);

  if (view.nameIndividuals && siteOf.length > MOST_NAMED_INDIVIDUALS) {
    throw refusal(
      "nameIndividuals",
      `has no room for ${counted(siteOf.length, "name")}`,
      `Leave it out beyond ${MOST_NAMED_INDIVIDUALS} individuals. The Q tables keep every name.`,
    );
  }
}

/** Refuses an order or names for sites that the data lack. */
export function checkSites(view: Partial<AncestryView>, siteOf: readonly (string | null)[]): void {
  const sites = new Set(siteOf.filter((site) => site !== null));
  const askedSites = [
    ["siteOrder", view.siteOrder ?? []],
    ["siteNames", [...(view.siteNames?.keys() ?? [])]],
  ] as const;
  for (const [name, asked] of askedSites) {
    const unknown = asked.find((site) => !sites.has(site));
    if (unknown === undefined) continue;
    const remedy =
      sites.size > 0
        ? `Use the names in the file: ${firstFew([...sites])}.`
        : "Leave it out: the file names no sites.";
    throw refusal(name, `names ${quoted(unknown)}, which is not a site`, remedy);
  }
}
