import { Kernel, lazyModule } from "../../numerics/wasm";
import type { Sample } from "../sample";
import type { Shares, ShareOut } from "../variational/share-out";
import { panelOf } from "./layout";
import kernelUrl from "./shares.wasm?url&inline";

const kernelModule = lazyModule(kernelUrl);
const SCRATCH_BYTES = 1024;

interface Exports {
  addDoses(doses: number, pairs: number, row: number, weight: number): void;
  dotDoses(doses: number, pairs: number, row: number): number;
  shareOut(...addressesAndSizes: number[]): number;
}

/** Products of the matrix of doses, individuals by alleles, with vectors. */
export function doseMatrix(sample: Sample) {
  const { pairs, doses, columnOf } = panelOf(sample);
  const kernel = new Kernel<Exports>(kernelModule());
  const { addDoses, dotDoses } = kernel.exports;
  const [dosesAt, rowAt] = [kernel.store(doses), kernel.reserve(8 * pairs)];
  const row = new Float32Array(kernel.open(), rowAt, 2 * pairs);
  return {
    /** By allele, the members' doses summed with their weights. */
    sum(members: readonly number[], weights: readonly number[]): Float64Array {
      row.fill(0);
      members.forEach((i, at) => addDoses(dosesAt + i * pairs, pairs, rowAt, weights[at]));
      const sums = new Float64Array(columnOf.length);
      for (let allele = 0; allele < sums.length; allele++) sums[allele] = row[columnOf[allele]];
      return sums;
    },
    /** By member, its doses summed with a weight for each allele. */
    score(members: readonly number[], loadings: Float64Array): number[] {
      for (let allele = 0; allele < loadings.length; allele++) {
        row[columnOf[allele]] = loadings[allele];
      }
      return members.map((i) => dotDoses(dosesAt + i * pairs, pairs, rowAt));
    },
  };
}

/** The tuned twin of `plainShareOut`, in single precision. */
export function simdShareOut(sample: Sample, k: number): ShareOut {
  const { pairs, doses, columnOf } = panelOf(sample);
  const [cells, columns, alleles] = [sample.individuals * k, 2 * pairs, columnOf.length];
  const kernel = new Kernel<Exports>(kernelModule());
  const dosesAt = kernel.store(doses);
  const sizes = [4 * cells, 4 * k * columns, 8 * cells, 4 * k * columns, SCRATCH_BYTES];
  const addresses = sizes.map((bytes) => kernel.reserve(bytes));
  const memory = kernel.open();
  const ancestries = new Float32Array(memory, addresses[0], cells);
  // Columns that pad a row hold no copies, but must not divide by 0.
  const frequencies = new Float32Array(memory, addresses[1], k * columns).fill(1);
  const individualSums = new Float64Array(memory, addresses[2], cells);
  const alleleSums = new Float32Array(memory, addresses[3], k * columns);

  return (weights: Shares, scored: boolean) => {
    ancestries.set(weights.byIndividual);
    for (let j = 0; j < k; j++) {
      for (let allele = 0; allele < alleles; allele++) {
        frequencies[j * columns + columnOf[allele]] = weights.byAllele[j * alleles + allele];
      }
    }
    individualSums.fill(0);
    alleleSums.fill(0);
    const { shareOut } = kernel.exports;
    const score = shareOut(dosesAt, sample.individuals, pairs, k, ...addresses, +scored);
    const byAllele = new Float64Array(k * alleles);
    for (let j = 0; j < k; j++) {
      for (let allele = 0; allele < alleles; allele++) {
        const at = j * columns + columnOf[allele];
        byAllele[j * alleles + allele] = alleleSums[at] * frequencies[at];
      }
    }
    const byIndividual = individualSums.map((sum, cell) => sum * ancestries[cell]);
    return { shares: { byIndividual, byAllele }, score };
  };
}
