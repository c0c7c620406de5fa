import { perSample, type Sample } from "../sample";

/** Rows are padded to a multiple of this many columns, which the kernels take at once. */
const COLUMNS_AT_ONCE = 16;

export const padColumns = (columns: number): number =>
  Math.ceil(columns / COLUMNS_AT_ONCE) * COLUMNS_AT_ONCE;

/** Half a byte holds no more copies of an allele. */
export const MOST_PLOIDY = 15;

/**
 * Genotypes as one byte for each individual and pair of alleles: the copies of the first allele in
 * the low half, and of the second in the high half. A SNP is one pair; further alleles take more.
 */
export interface Panel {
  pairs: number;
  /** Individuals by pairs. */
  doses: Uint8Array;
  /** Each allele's place in a row that lists all first alleles, then all second ones. */
  columnOf: Int32Array;
}

export const ploidyOf = ({ mostAtLocus, individuals }: Sample): number => mostAtLocus / individuals;

export const panelOf = perSample((sample): Panel => {
  const { individuals, firstCopy, alleleOf, locusOf, allelesAt } = sample;
  const pairs = padColumns(allelesAt.reduce((total, alleles) => total + Math.ceil(alleles / 2), 0));
  const columnOf = new Int32Array(locusOf.length);
  let [allele, pair] = [0, 0];
  for (const alleles of allelesAt) {
    for (let own = 0; own < alleles; own++) {
      columnOf[allele++] = pair + (own >> 1) + (own % 2) * pairs;
    }
    pair += Math.ceil(alleles / 2);
  }
  const doses = new Uint8Array(individuals * pairs);
  for (let i = 0; i < individuals; i++) {
    for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) {
      const column = columnOf[alleleOf[copy]];
      const isSecond = +(column >= pairs);
      doses[(i - isSecond) * pairs + column] += 1 << (4 * isSecond);
    }
  }
  return { pairs, doses, columnOf };
});
