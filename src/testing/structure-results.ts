import type { InputFile } from "../core/options";

export interface RunText {
  k: number;
  lnP: number | string;
  seed: number;
  /** What follows each individual's colon. By default individual i belongs to cluster i mod K. */
  rows?: string[];
  labels?: string[];
  parameters?: Record<string, number | string>;
  alleles?: number[];
}

const LABELS = ["a", "b", "c", "d", "e", "f"];

export const sharesText = (shares: number[]): string => shares.map((q) => q.toFixed(3)).join(" ");

/** A small result file in STRUCTURE's layout, with two individuals at each site. */
export function resultText({ k, lnP, seed, labels = LABELS, ...rest }: RunText): string {
  const own = (at: number) => sharesText(Array.from({ length: k }, (_, j) => Number(at % k === j)));
  const parameters = {
    DATAFILE: "C:\\my data\\cats.str",
    MAXPOPS: k,
    USEPOPINFO: 0,
    NOADMIX: 0,
    FREQSCORR: 1,
    ...rest.parameters,
    SEED: seed,
  };
  return [
    "Run parameters:",
    `   ${labels.length} individuals`,
    "   1 loci",
    `   ${k} populations assumed`,
    "   100 Burn-in period",
    "   1000 Reps",
    `Estimated Ln Prob of Data   = ${lnP}`,
    "Mean value of ln likelihood = -70.0",
    "Variance of ln likelihood   = 20.0",
    "",
    "Inferred ancestry of individuals:",
    "        Label (%Miss) Pop:  Inferred clusters",
    ...labels.map(
      (label, at) =>
        `  ${at + 1}  ${label}  (${at})  ${1 + (at >> 1)} :  ${rest.rows?.[at] ?? own(at)} `,
    ),
    "",
    "Estimated Allele Frequencies in each cluster",
    "Locus 1 : A8",
    ...(rest.alleles ?? [101, 103]).map((allele) => ` ${allele}   (0.500) 0.${seed}`),
    "",
    "Values of parameters used in structure:",
    Object.entries(parameters)
      .map(([name, value]) => `${name}=${value},\t`)
      .join(""),
    "",
  ].join("\n");
}

export const resultFile = (run: RunText, name = `k${run.k}_${run.seed}_f`): InputFile => ({
  name,
  bytes: new TextEncoder().encode(resultText(run)),
});

/** A run for each value, by K, each with its own seed. */
export const study = (values: Record<number, number[]>): RunText[] =>
  Object.entries(values).flatMap(([k, lnPs]) =>
    lnPs.map((lnP, at) => ({ k: Number(k), lnP, seed: 10 * Number(k) + at })),
  );
