import digamma from "@stdlib/math-base-special-digamma";
import trigamma from "@stdlib/math-base-special-trigamma";
import { drawLogGamma } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { logSumExp } from "../../numerics/special";
import { concentrationOf, type DriftState } from "../correlated/prior";
import type { ChainState } from "../gibbs-run";
import type { Sample } from "../sample";

// The log likelihood that STRUCTURE records: that of drawn parameters, not the collapsed (A1).

/** Alleles by populations: how many gene copies of each are allocated to each. */
export function alleleCounts(sample: Sample, k: number, labels: Uint8Array, admixed: boolean) {
  const { individuals, firstCopy, alleleOf, locusOf } = sample;
  const counts = new Float64Array(locusOf.length * k);
  for (let i = 0; i < individuals; i++) {
    for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) {
      counts[alleleOf[copy] * k + labels[admixed ? copy : i]]++;
    }
  }
  return counts;
}

/** `alleleCounts` along one chain. Without admixture it recounts only the individuals that moved. */
export function alleleCounter(sample: Sample, k: number, first: Uint8Array, admixed: boolean) {
  if (admixed) return (labels: Uint8Array) => alleleCounts(sample, k, labels, true);
  const { firstCopy, alleleOf } = sample;
  const [counted, counts] = [first.slice(), alleleCounts(sample, k, first, false)];
  return (labels: Uint8Array) => {
    labels.forEach((label, i) => {
      if (label === counted[i]) return;
      for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) {
        counts[alleleOf[copy] * k + counted[i]]--;
        counts[alleleOf[copy] * k + label]++;
      }
      counted[i] = label;
    });
    return counts;
  };
}

/** Individuals by populations, from a label for each gene copy. */
export function copyCounts({ individuals, firstCopy }: Sample, k: number, labels: Uint8Array) {
  const counts = new Float64Array(individuals * k);
  for (let i = 0; i < individuals; i++) {
    for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) counts[i * k + labels[copy]]++;
  }
  return counts;
}

/** Replaces `size` shapes, `stride` apart, by the logarithms of a Dirichlet draw with them. */
function drawLogShares(
  rng: Rng,
  cells: Float64Array,
  [first, size, stride]: [number, number, number],
): void {
  const logs = [];
  for (let at = 0; at < size; at++) logs.push(drawLogGamma(rng, cells[first + at * stride]));
  const total = logSumExp(logs);
  for (let at = 0; at < size; at++) cells[first + at * stride] = logs[at] - total;
}

function drawLogFrequencies(
  rng: Rng,
  sample: Sample,
  k: number,
  counts: Float64Array,
  { logDrifts, ancestral }: Partial<DriftState> = {},
) {
  const concentrations = logDrifts?.map(concentrationOf);
  const logs = counts.map((count, at) =>
    concentrations && ancestral
      ? count + concentrations[at % k] * ancestral[Math.floor(at / k)]
      : count + sample.lambda,
  );
  let first = 0;
  for (const alleles of sample.allelesAt) {
    for (let j = 0; j < k; j++) drawLogShares(rng, logs, [first + j, alleles, k]);
    first += alleles * k;
  }
  return logs;
}

/** Σ ln Σ_k q·p over gene copies. `shares` is individuals by populations. */
function admixedLogLikelihood(
  { individuals, firstCopy, alleleOf }: Sample,
  k: number,
  frequencies: Float64Array,
  shares: Float64Array,
): number {
  let total = 0;
  let product = 1;
  for (let i = 0; i < individuals; i++) {
    for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) {
      const row = alleleOf[copy] * k;
      let probability = 0;
      for (let j = 0; j < k; j++) probability += shares[i * k + j] * frequencies[row + j];
      product *= probability;
      if (product < 1e-200) [total, product] = [total + Math.log(product), 1];
    }
  }
  return total + Math.log(product);
}

/** Draws frequencies given an allocation, and ancestries too unless α is 0, and scores them. */
export function drawExplicitLogLikelihood(
  rng: Rng,
  sample: Sample,
  k: number,
  { alpha, labels, drift }: Omit<ChainState, "power">,
  counts = alleleCounts(sample, k, labels, alpha !== 0),
): number {
  const logFrequencies = drawLogFrequencies(rng, sample, k, counts, drift);
  if (alpha === 0) {
    return counts.reduce(
      (sum, count, at) => (count > 0 ? sum + count * logFrequencies[at] : sum),
      0,
    );
  }
  const logShares = copyCounts(sample, k, labels).map((count) => count + alpha);
  for (let i = 0; i < sample.individuals; i++) drawLogShares(rng, logShares, [i * k, k, 1]);
  return admixedLogLikelihood(sample, k, logFrequencies.map(Math.exp), logShares.map(Math.exp));
}

/** At K = 1: the posterior mean and variance of that log likelihood, and its maximum. */
export function explicitLikelihoodOfOne(sample: Sample) {
  const { lambda, locusOf, allelesAt } = sample;
  const counts = alleleCounts(sample, 1, new Uint8Array(sample.individuals), false);
  const totals = new Float64Array(allelesAt.length);
  counts.forEach((count, allele) => (totals[locusOf[allele]] += count));
  let [mean, variance, maximum] = [0, 0, 0];
  const add = (sign: number, count: number, prior: number) => {
    mean += sign * count * digamma(prior + count);
    variance += sign * count ** 2 * trigamma(prior + count);
    if (count > 0) maximum += sign * count * Math.log(count);
  };
  counts.forEach((count) => add(1, count, lambda));
  totals.forEach((total, locus) => add(-1, total, allelesAt[locus] * lambda));
  return { mean, variance, maximum };
}
