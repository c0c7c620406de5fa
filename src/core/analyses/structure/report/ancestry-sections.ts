import { bestBy } from "../../../numerics/arrays";
import type { Section, Table } from "../../report";
import type { StructureOptions } from "../options";
import type { Ancestry } from "../result";
import {
  countOf,
  hasMinorModes,
  modesFigure,
  singleFigure,
  stackedFigure,
  type Replicates,
} from "./ancestry-figure";
import { barOrder } from "./bar-order";
import { groupBySite, withShownNames } from "./sites";
import { individualTable, siteTable } from "./tables";
import { MOST_NAMED_INDIVIDUALS, type AncestryView } from "./view";

/** The ancestry at the view's K, or else at the best K above 1. */
export function inFocus(
  all: readonly Ancestry[],
  view: AncestryView,
  score: (k: number) => number,
): Ancestry | undefined {
  const ancestries = all.filter(({ k }) => k > 1);
  return ancestries.find(({ k }) => k === view.focusK) ?? bestBy(ancestries, ({ k }) => score(k));
}

function modeTable(ancestries: Ancestry[], replicates: Replicates): Table {
  return {
    id: "modes",
    title: "Modes at each K",
    caption:
      "G′ is the similarity to the main mode: 1 if equal. " +
      (replicates === "chains"
        ? "Chains start from posterior draws, so their share is a rough guide to a mode's probability."
        : "The share of runs says how easily a mode is found, not how probable it is."),
    columns: [
      { label: "K" },
      { label: "Mode" },
      { label: replicates === "chains" ? "Chains" : "Runs" },
      { label: "Share", decimals: 2 },
      { label: "G′", decimals: 3 },
    ],
    rows: ancestries.flatMap((ancestry) =>
      [{ share: ancestry.share ?? 1, similarity: 1 }, ...(ancestry.minorModes ?? [])].map(
        ({ share, similarity }, rank) => [
          ancestry.k,
          rank + 1,
          countOf(share, ancestry),
          share,
          similarity,
        ],
      ),
    ),
  };
}

function controlsFor({ individuals }: Ancestry, hasSeveralKs: boolean): Section["controls"] {
  const items = [...new Set(individuals.flatMap(({ population }) => population ?? []))];
  const offered: [keyof AncestryView, boolean][] = [
    ["sort", true],
    ["focusK", hasSeveralKs],
    ["stackK", hasSeveralKs],
    ["nameIndividuals", individuals.length <= MOST_NAMED_INDIVIDUALS],
    ["siteOrder", items.length > 1],
    ["siteNames", items.length > 0],
  ];
  return offered
    .filter(([, applies]) => applies)
    .map(([name]) => (name.startsWith("site") ? { name, items } : { name }));
}

/** The main modes, and apart from them the minor ones. */
export function ancestrySections(
  all: readonly Ancestry[],
  focus: Ancestry | undefined,
  view: AncestryView,
  model: StructureOptions["model"],
  replicates: Replicates,
): Section[] {
  if (focus === undefined) return [];
  const ancestries = all.filter(({ k }) => k > 1);
  const order = barOrder(focus, view);
  const sites = groupBySite(focus, view);
  const hasSites = sites.some((site) => site.name !== null);
  const stacked = ancestries.filter(({ k }) => view.stackK?.includes(k) ?? true);
  const isStacked = ancestries.length > 1 && stacked.length > 0;
  const main = {
    title: "Ancestry",
    controls: controlsFor(focus, ancestries.length > 1),
    figures: [
      ...(isStacked ? [stackedFigure(stacked, order, model, replicates)] : []),
      ...ancestries.map((ancestry) => ({
        ...singleFigure(ancestry, order, model, replicates),
        folded: isStacked && ancestry.k !== focus.k,
      })),
    ],
    tables: ancestries.flatMap((ancestry) => [
      individualTable(withShownNames(ancestry, view)),
      ...(hasSites ? [siteTable(ancestry, sites)] : []),
    ]),
  };
  const divided = ancestries.filter(hasMinorModes);
  if (divided.length === 0) return [main];
  const shown = divided.includes(focus) ? focus : divided[0];
  const figures = divided.map((ancestry) => ({
    ...modesFigure(ancestry, order, replicates),
    folded: ancestry !== shown,
  }));
  return [main, { title: "Minor modes", figures, tables: [modeTable(divided, replicates)] }];
}
