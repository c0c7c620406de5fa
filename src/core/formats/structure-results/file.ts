import type { ListedIndividual, StructureRun } from "../../genetics/structure-runs";
import { InputError } from "../../input-error";
import { grouped, quoted } from "../../wording";
import type { TextFile } from "../text/lines";
import { isNumber } from "../text/values";
import { COPY_AGAIN, isRow, readRow, type Row } from "./rows";

const MAX_K = 200;

export interface ResultFile {
  run: StructureRun;
  individualCount: number;
  lociCount: number;
  individuals: ListedIndividual[];
  /** Each locus's alleles and share of missing data, which tell one data set from another. */
  loci: string;
  /** The closing list. Empty where it has been cut off. */
  parameters: Record<string, string>;
}

function countBefore({ lines }: TextFile, words: string): number | null {
  const pattern = new RegExp(`^\\s*(\\d+) ${words}\\s*$`);
  const line = lines.find(({ text }) => pattern.test(text));
  return line ? parseInt(line.text) : null;
}

function valueAfter({ name, lines }: TextFile, words: string): number | null {
  const line = lines.find(({ text }) => text.trimStart().startsWith(words));
  if (line === undefined) return null;
  const written = line.text.slice(line.text.indexOf("=") + 1).trim();
  // How the C libraries of Linux and Windows print what is not a number.
  if (/nan|inf|#/i.test(written)) return null;
  const text = written.replace(",", ".");
  if (isNumber(text) && Number.isFinite(Number(text))) return Number(text);
  const cause = `${words} is ${quoted(written)}, not a number`;
  throw new InputError({ file: name, line: line.number, cause, remedy: COPY_AGAIN });
}

function rowsOf({ name, lines }: TextFile, k: number, expected: number): Row[] {
  let at = lines.findIndex(({ text }) => text.includes("Inferred ancestry of individuals"));
  if (at < 0) return [];
  let hasRate = false;
  for (at++; at < lines.length && /\(%Miss\)|assumed population/.test(lines[at].text); at++) {
    hasRate ||= lines[at].text.includes("Ind's r");
  }
  const rows: Row[] = [];
  for (; at < lines.length && isRow(lines[at].text); at++) {
    rows.push(readRow(name, lines[at], k, hasRate));
  }
  if (rows.length === expected) return rows;
  throw new InputError({
    file: name,
    line: lines[at - 1].number,
    cause: `the file declares ${grouped(expected)} individuals, but lists ${grouped(rows.length)}`,
    remedy: COPY_AGAIN,
  });
}

function lociOf({ lines }: TextFile): string {
  const start = lines.findIndex(({ text }) => text.includes("Estimated Allele Frequencies"));
  if (start < 0) return "";
  // A locus's share of missing data and its alleles' codes both open their lines.
  const openings = lines.slice(start).map(({ text }) => /^\s*(-?[\d.]+)/.exec(text)?.[1]);
  return openings.filter(Boolean).join(" ");
}

function parametersOf({ lines }: TextFile): Record<string, string> {
  const start = lines.findIndex(({ text }) => text.includes("Values of parameters used"));
  const list = start < 0 ? "" : lines.slice(start + 1, start + 4).map(({ text }) => text);
  const pairs = String(list).matchAll(/\b([A-Z]{4,20})=((?:(?! +[A-Z]{4,20}=)[^,\t])*)/g);
  const parameters = Object.fromEntries([...pairs].map(([, name, text]) => [name, text.trim()]));
  // The list leaves this one out.
  if (lines.some(({ text }) => text.includes("with POPFLAG=1 ONLY"))) {
    parameters.PFROMPOPFLAGONLY = "1";
  }
  return parameters;
}

export function readResultFile(text: TextFile): ResultFile {
  const required = (words: string, most = Infinity) => {
    const count = countBefore(text, words);
    if (count !== null && count >= 1 && count <= most) return count;
    const cause =
      count === null ? `the line "N ${words}" is missing` : `"${count} ${words}" is out of range`;
    throw new InputError({ file: text.name, cause, remedy: COPY_AGAIN });
  };
  const [individualCount, lociCount] = [required("individuals"), required("loci")];
  const k = required("populations assumed", MAX_K);
  const rows = rowsOf(text, k, individualCount);
  const parameters = parametersOf(text);
  const shares = rows.flatMap(({ isAssumed, values }) => (isAssumed ? [] : values));
  const run = {
    file: text.name,
    k,
    burnIn: countBefore(text, "Burn-in period"),
    reps: countBefore(text, "Reps"),
    seed: parameters.SEED || null,
    lnProbability: valueAfter(text, "Estimated Ln Prob of Data"),
    meanLogLikelihood: valueAfter(text, "Mean value of ln likelihood"),
    varianceLogLikelihood: valueAfter(text, "Variance of ln likelihood"),
    q: shares.length > 0 ? { groups: k, values: Float64Array.from(shares) } : null,
    homeProbabilities: rows.flatMap(({ isAssumed, values }) => (isAssumed ? values : [])),
  };
  if (rows.length === 0 && run.lnProbability === null) {
    const cause = "the file ends before it gives any ancestry or Ln Prob of Data";
    throw new InputError({ file: text.name, cause, remedy: COPY_AGAIN });
  }
  const individuals = rows.map(({ values: _values, ...individual }) => individual);
  return { run, individualCount, lociCount, individuals, loci: lociOf(text), parameters };
}
