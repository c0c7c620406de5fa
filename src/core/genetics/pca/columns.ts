import { mean, sum } from "../../numerics/statistics";
import { callIndex, type Genotypes } from "../genotypes";

/** m: the alleles that are free to vary. */
export const columnCount = ({ loci }: Genotypes): number =>
  sum(loci.map(({ alleles }) => Math.max(0, alleles.length - 1)));

/**
 * A locus as centred columns, with a value per individual. With c typed copies, an allele of
 * frequency f gives (dosage − cf)/√(cf), and 0 where c is 0. These J columns are orthogonal to √f,
 * so a reflection turns them into J − 1 with the same cross-products.
 */
export function locusColumns(genotypes: Genotypes, locus: number): Float64Array[] {
  const { labels, loci, slots } = genotypes;
  const last = loci[locus].alleles.length - 1;
  if (last < 1) return [];
  const start = callIndex(genotypes, 0, locus);
  const calls = genotypes.calls.subarray(start, start + labels.length * slots);
  const counts = new Float64Array(last + 1);
  for (let at = 0; at < calls.length; at++) if (calls[at] >= 0) counts[calls[at]]++;
  const copies = sum(counts);
  const roots = counts.map((count) => Math.sqrt(count / copies));

  return Array.from({ length: last }, (_, allele) => {
    const tilt = roots[allele] / (1 + roots[last]);
    const ofCopy = roots.map((root, call) => {
      const own = (call === allele ? 1 / root : 0) - roots[allele];
      return own - tilt * ((call === last ? 1 / root : 0) - roots[last]);
    });
    const column = new Float64Array(labels.length);
    for (let individual = 0, at = 0; individual < column.length; individual++) {
      let total = 0;
      let typed = 0;
      for (const end = at + slots; at < end; at++) {
        if (calls[at] < 0) continue;
        total += ofCopy[calls[at]];
        typed++;
      }
      if (typed > 0) column[individual] = total / Math.sqrt(typed);
    }
    // Already 0, unless the number of typed copies varies.
    const centre = mean(column);
    for (let individual = 0; individual < column.length; individual++) column[individual] -= centre;
    return column;
  });
}

export function* allColumns(genotypes: Genotypes): Generator<Float64Array> {
  for (let locus = 0; locus < genotypes.loci.length; locus++) yield* locusColumns(genotypes, locus);
}
