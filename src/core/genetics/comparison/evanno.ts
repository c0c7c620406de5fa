import { bestBy } from "../../numerics/arrays";
import { mean, sampleVariance } from "../../numerics/statistics";

/** What each replicate run at one K gave for STRUCTURE's "Ln P(D)", which is m − v/2. */
export interface ReplicateValues {
  k: number;
  values: readonly number[];
}

export interface EvannoRow {
  k: number;
  replicates: number;
  mean: number;
  /** Null with one replicate. */
  sd: number | null;
  /** M(K) − M(K − 1) */
  firstDifference: number | null;
  /** |M(K + 1) − 2M(K) + M(K − 1)| */
  secondDifference: number | null;
  deltaK: number | null;
  /** Why `deltaK` is null, as a clause. */
  undefinedBecause: string | null;
}

export interface Evanno {
  /** By rising K. */
  rows: EvannoRow[];
  /** The K with the largest ΔK; null if none is defined and above 0. */
  best: number | null;
  /** The values of K between the smallest and the largest that have no runs. */
  gaps: number[];
}

/** Equal values have a spread of exactly 0, whatever rounding does to their mean. */
function spreadOf(values: readonly number[]): number | null {
  if (values.length < 2) return null;
  return values.every((value) => value === values[0]) ? 0 : Math.sqrt(sampleVariance(values));
}

function obstacle(k: number, sd: number | null, wasRun: (k: number) => boolean): string | null {
  if (k === 1) return "there is no smaller K";
  const lacking = [k - 1, k + 1].filter((neighbour) => !wasRun(neighbour));
  if (lacking.length > 0) return `there are no runs at K = ${lacking.join(" or ")}`;
  if (sd === null) return "one run has no spread to divide by";
  return sd === 0 ? "all its runs gave the same value" : null;
}

/** ΔK of Evanno et al. (2005), from differences of means. Lists with the same K are pooled. */
export function evanno(byK: readonly ReplicateValues[]): Evanno {
  const pooled = new Map<number, number[]>();
  for (const { k, values } of byK) {
    if (values.length > 0) pooled.set(k, [...(pooled.get(k) ?? []), ...values]);
  }
  const means = new Map([...pooled].map(([k, values]) => [k, mean(values)]));
  const rows = [...pooled]
    .sort(([a], [b]) => a - b)
    .map(([k, values]): EvannoRow => {
      const [below, own, above] = [means.get(k - 1), mean(values), means.get(k + 1)];
      const sd = spreadOf(values);
      const secondDifference =
        below === undefined || above === undefined ? null : Math.abs(above - 2 * own + below);
      return {
        k,
        replicates: values.length,
        mean: own,
        sd,
        firstDifference: below === undefined ? null : own - below,
        secondDifference,
        deltaK: secondDifference !== null && sd ? secondDifference / sd : null,
        undefinedBecause: obstacle(k, sd, (other) => pooled.has(other)),
      };
    });
  const peaks = rows.filter(({ deltaK }) => deltaK);
  const gaps = [];
  for (let at = 1; at < rows.length; at++) {
    for (let k = rows[at - 1].k + 1; k < rows[at].k; k++) gaps.push(k);
  }
  return { rows, best: peaks.length > 0 ? bestBy(peaks, (row) => row.deltaK!).k : null, gaps };
}
