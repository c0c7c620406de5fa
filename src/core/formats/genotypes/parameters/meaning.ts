import type { Settings } from "../../../options";
import { isNumber } from "../../text/values";
import { valuesOf, type Meaning, type ParameterFile, type Values } from "./file";

const UNHONOURED = ["LINKAGE", "USEPOPINFO", "LOCPRIOR", "POPALPHAS", "INFERLAMBDA"];

const either = (isOn: boolean | undefined, on = "yes", off = "no") =>
  isOn === undefined ? undefined : isOn ? on : off;

/** "1.0" is "1". */
const tidy = (text?: string) =>
  text !== undefined && isNumber(text) ? String(Number(text)) : text;

const stated = (settings: Record<string, string | number | undefined>): Settings =>
  Object.fromEntries(
    Object.entries(settings).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, String(value)]],
    ),
  );

/** What a file leaves unsaid is detected. */
function structureMeaning({ text, count, isOn }: Values): Meaning {
  const total = (first: number | undefined, ...switches: string[]) =>
    first === undefined ? undefined : first + switches.filter((name) => isOn(name)).length;
  const header = isOn("MARKERNAMES") === undefined ? undefined : 0;
  const extra = count("EXTRACOLS") ?? (isOn("POPFLAG") === undefined ? undefined : 0);
  return {
    reading: stated({
      layout: either(isOn("ONEROWPERIND"), "one-row", "row-per-copy"),
      ploidy: count("PLOIDY"),
      labelColumn: either(isOn("LABEL")),
      populationColumn: either(isOn("POPDATA")),
      ploidyColumn: "no",
      extraColumns: total(extra, "POPFLAG", "LOCDATA", "PHENOTYPE"),
      headerRows: total(header, "MARKERNAMES", "RECESSIVEALLELES", "MAPDISTANCES"),
      locusNames: either(isOn("MARKERNAMES")),
      missing: text("MISSING"),
    }),
    model: stated({
      model: either(isOn("NOADMIX"), "no-admixture", "admixture"),
      frequencies: either(isOn("FREQSCORR"), "correlated", "independent"),
      alpha: isOn("NOADMIX") ? undefined : isOn("INFERALPHA") ? "free" : tidy(text("ALPHA")),
      lambda: tidy(text("LAMBDA")),
    }),
    individuals: count("NUMINDS"),
    loci: count("NUMLOCI"),
    unhonoured: UNHONOURED.filter((name) => isOn(name)),
  };
}

/** What a file leaves unsaid has MavericK's default. */
function maverickMeaning({ text, count, isOn }: Values): Meaning {
  const hasHeader = isOn("headerRow_on") ?? false;
  const hasPloidies = isOn("ploidyCol_on") ?? false;
  const isAdmixed = isOn("admix_on") ?? false;
  const alpha = isOn("fixAlpha_on") === false ? "free" : tidy(text("alpha") ?? "1");
  return {
    reading: stated({
      layout: (count("dataFormat") ?? 1) === 1 ? "row-per-copy" : undefined,
      ploidy: hasPloidies ? undefined : (count("ploidy") ?? 2),
      labelColumn: "yes",
      populationColumn: either(isOn("popCol_on") ?? false),
      ploidyColumn: either(hasPloidies),
      extraColumns: 0,
      headerRows: Number(hasHeader),
      missing: text("missingData") ?? "-9",
    }),
    model: stated({
      model: either(isAdmixed, "admixture", "no-admixture"),
      alpha: isAdmixed ? alpha : undefined,
    }),
    unhonoured: [],
  };
}

/** `files` are of one program, and there is at least one. */
export const meaningOf = (files: readonly ParameterFile[]): Meaning =>
  (files[0].program === "STRUCTURE" ? structureMeaning : maverickMeaning)(valuesOf(files));
