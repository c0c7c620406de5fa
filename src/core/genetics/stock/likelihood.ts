import { callIndex, type Genotypes } from "../genotypes";
import { populationsOf, type SharedLocus } from "./match";

/** Each individual's likelihood in each baseline, row by row. A row's largest value is 1. */
export interface Likelihoods {
  baselines: number;
  values: Float64Array;
}

/** Log allele frequencies at the shared loci, by locus, then the sample's allele, then baseline. */
export interface FrequencyTable {
  baselines: number;
  loci: { inSample: number; start: number }[];
  logFrequencies: Float64Array;
}

/** Random numbers of 52 bits could never pick an origin this unlikely, so samplers may skip it. */
const NEGLIGIBLE = 1e-30;

export const rowCount = ({ values, baselines }: Likelihoods): number => values.length / baselines;

export const rowOf = ({ values, baselines }: Likelihoods, row: number): Float64Array =>
  values.subarray(row * baselines, (row + 1) * baselines);

/**
 * Frequencies smoothed as (count + 1/alleles)/(total + 1).
 * `untypedLoci` counts, for each baseline, the loci at which it has no calls.
 */
export function baselineFrequencies(baseline: Genotypes, shared: readonly SharedLocus[]) {
  const { names, memberships } = populationsOf(baseline);
  const baselines = names.length;
  let length = 0;
  const loci = shared.map(({ inSample, indexOf }) => {
    const start = length;
    length += indexOf.length * baselines;
    return { inSample, start };
  });
  const logFrequencies = new Float64Array(length);
  const untypedLoci = names.map(() => 0);
  shared.forEach(({ inBaseline, alleles, indexOf }, locus) => {
    const counts = new Int32Array(alleles * baselines);
    const totals = new Int32Array(baselines);
    let at = callIndex(baseline, 0, inBaseline);
    for (const population of memberships) {
      for (let slot = 0; slot < baseline.slots; slot++) {
        const call = baseline.calls[at++];
        if (call < 0) continue;
        counts[call * baselines + population]++;
        totals[population]++;
      }
    }
    totals.forEach((total, k) => {
      if (total === 0) untypedLoci[k]++;
      indexOf.forEach((allele, own) => {
        const frequency = (counts[allele * baselines + k] + 1 / alleles) / (total + 1);
        logFrequencies[loci[locus].start + own * baselines + k] = Math.log(frequency);
      });
    });
  });
  const table: FrequencyTable = { baselines, loci, logFrequencies };
  return { table, untypedLoci };
}

/** The rows of the individuals from `first` up to `end`. Missing copies are skipped. */
export function likelihoodRows(
  sample: Genotypes,
  { baselines, loci, logFrequencies }: FrequencyTable,
  first: number,
  end: number,
): Float64Array {
  const values = new Float64Array((end - first) * baselines);
  for (const { inSample, start } of loci) {
    let at = callIndex(sample, first, inSample);
    for (let row = 0; row < values.length; row += baselines) {
      for (let slot = 0; slot < sample.slots; slot++) {
        const call = sample.calls[at++];
        if (call < 0) continue;
        const from = start + call * baselines;
        for (let k = 0; k < baselines; k++) values[row + k] += logFrequencies[from + k];
      }
    }
  }
  for (let individual = 0; individual < end - first; individual++) {
    const row = rowOf({ values, baselines }, individual);
    const top = Math.max(...row);
    row.set(row.map((log) => (log - top < Math.log(NEGLIGIBLE) ? 0 : Math.exp(log - top))));
  }
  return values;
}

/** A level row, as of an untyped individual, leaves the posterior alone but slows every sampler. */
export function withoutLevelRows(likelihoods: Likelihoods): Likelihoods {
  const { baselines } = likelihoods;
  const values = new Float64Array(likelihoods.values.length);
  let length = 0;
  for (let individual = 0; individual < rowCount(likelihoods); individual++) {
    const row = rowOf(likelihoods, individual);
    if (row.every((value) => value === row[0])) continue;
    values.set(row, length);
    length += baselines;
  }
  return { baselines, values: values.slice(0, length) };
}

/** Each individual's probability of each origin, averaged over draws of the shares. */
export function originProbabilities(likelihoods: Likelihoods, draws: Float64Array): Float64Array {
  const { baselines, values } = likelihoods;
  const origins = new Float64Array(values.length);
  const drawCount = draws.length / baselines;
  for (let row = 0; row < values.length; row += baselines) {
    for (let draw = 0; draw < draws.length; draw += baselines) {
      let total = 0;
      for (let k = 0; k < baselines; k++) total += draws[draw + k] * values[row + k];
      const scale = 1 / (total * drawCount);
      for (let k = 0; k < baselines; k++) {
        origins[row + k] += scale * draws[draw + k] * values[row + k];
      }
    }
  }
  return origins;
}
