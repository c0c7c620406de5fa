import { logSumExp } from "../../numerics/special";
import type { Sample } from "../sample";
import { alleleCounts, copyCounts } from "./explicit-likelihood";

export interface Parameters {
  /** Alleles by populations. */
  frequencies: Float64Array;
  /** Individuals by populations; null without admixture, where every weight stays 1/K. */
  shares: Float64Array | null;
}

/** EM cannot leave a zero, so a start gives every count a little more. */
const SMOOTHING = 0.5;
/** EM creeps with admixture, so it counts as settled only once a step gains this share or less. */
const SETTLED_GAIN = 1e-9;

function normaliseLoci({ allelesAt }: Sample, k: number, counts: Float64Array): Float64Array {
  let first = 0;
  for (const alleles of allelesAt) {
    const end = first + alleles * k;
    for (let j = 0; j < k; j++) {
      let total = 0;
      for (let at = first + j; at < end; at += k) total += counts[at];
      for (let at = first + j; at < end; at += k) {
        counts[at] = total > 0 ? counts[at] / total : 1 / alleles;
      }
    }
    first = end;
  }
  return counts;
}

function normaliseRows(k: number, counts: Float64Array): Float64Array {
  for (let row = 0; row < counts.length; row += k) {
    let total = 0;
    for (let j = 0; j < k; j++) total += counts[row + j];
    for (let j = 0; j < k; j++) counts[row + j] /= total;
  }
  return counts;
}

/** A start for EM, from a chain's allocation. */
export function parametersNear(
  sample: Sample,
  k: number,
  labels: Uint8Array,
  admixed: boolean,
): Parameters {
  const smoothed = (counts: Float64Array) => counts.map((count) => count + SMOOTHING);
  return {
    frequencies: normaliseLoci(sample, k, smoothed(alleleCounts(sample, k, labels, admixed))),
    shares: admixed ? normaliseRows(k, smoothed(copyCounts(sample, k, labels))) : null,
  };
}

/** The log likelihood of the parameters that a step was given, and the next ones. */
type Step = [logLikelihood: number, next: Parameters];

function stepUnmixed(sample: Sample, k: number, frequencies: Float64Array): Step {
  const { individuals, firstCopy, alleleOf } = sample;
  const logs = frequencies.map(Math.log);
  const counts = new Float64Array(logs.length);
  const weights = new Float64Array(k);
  let logLikelihood = -individuals * Math.log(k);
  for (let i = 0; i < individuals; i++) {
    weights.fill(0);
    for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) {
      for (let j = 0; j < k; j++) weights[j] += logs[alleleOf[copy] * k + j];
    }
    const total = logSumExp(weights);
    logLikelihood += total;
    for (let j = 0; j < k; j++) weights[j] = Math.exp(weights[j] - total);
    for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) {
      for (let j = 0; j < k; j++) counts[alleleOf[copy] * k + j] += weights[j];
    }
  }
  return [logLikelihood, { frequencies: normaliseLoci(sample, k, counts), shares: null }];
}

/** Shares that shrink towards zero are dropped before they turn subnormal, which is slow. */
const dropTiny = (values: Float64Array) => values.map((value) => (value < 1e-100 ? 0 : value));

function stepAdmixed(sample: Sample, k: number, p: Float64Array, q: Float64Array): Step {
  const { individuals, firstCopy, alleleOf } = sample;
  const ofAllele = new Float64Array(p.length);
  const ofIndividual = new Float64Array(q.length);
  let logLikelihood = 0;
  for (let i = 0; i < individuals; i++) {
    for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) {
      const row = alleleOf[copy] * k;
      let probability = 0;
      for (let j = 0; j < k; j++) probability += q[i * k + j] * p[row + j];
      logLikelihood += Math.log(probability);
      const scale = 1 / probability;
      for (let j = 0; j < k; j++) {
        const weight = q[i * k + j] * p[row + j] * scale;
        ofAllele[row + j] += weight;
        ofIndividual[i * k + j] += weight;
      }
    }
  }
  const frequencies = dropTiny(normaliseLoci(sample, k, ofAllele));
  return [logLikelihood, { frequencies, shares: dropTiny(normaliseRows(k, ofIndividual)) }];
}

/** At most `steps` of EM, towards a local maximum of the likelihood with allocations summed out. */
export function climb(sample: Sample, k: number, start: Parameters, steps: number) {
  let [logLikelihood, parameters, settled] = [-Infinity, start, false];
  for (let step = 0; step < steps && !settled; step++) {
    const { frequencies, shares } = parameters;
    const before = logLikelihood;
    [logLikelihood, parameters] = shares
      ? stepAdmixed(sample, k, frequencies, shares)
      : stepUnmixed(sample, k, frequencies);
    settled = logLikelihood - before <= SETTLED_GAIN * Math.abs(logLikelihood);
  }
  return { logLikelihood, parameters, settled };
}
