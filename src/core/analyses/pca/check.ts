import type { Genotypes } from "../../genetics/genotypes";
import { shapeOf } from "../../genetics/pca/axes";
import { columnCount } from "../../genetics/pca/columns";
import { InputError } from "../../input-error";
import { counted, grouped } from "../../wording";
import type { PcaOptions } from "./options";

/** The side of the matrix that is decomposed, in one task of cubic cost. */
const LARGEST_SIZE = 2500;
/** Individuals times columns, where all of them are held at once. */
const MOST_HELD_VALUES = 3e7;

export function tooFewAxes(axes: number): InputError {
  return new InputError({
    cause: `the genotypes vary along ${counted(axes, "axis", "axes")}, and PCA needs at least 2`,
    remedy: "Give at least three different individuals, typed at two or more variable loci.",
  });
}

export function tooManyComponents(components: number, axes: number): InputError {
  return new InputError({
    cause: `--components (Number of components) cannot be ${components}, since the genotypes vary along ${axes} axes at most`,
    remedy: `Give at most ${axes - 1}.`,
  });
}

export function checkPca(genotypes: Genotypes, { components = 0 }: PcaOptions): void {
  const [individuals, columns] = [genotypes.labels.length, columnCount(genotypes)];
  const axes = Math.min(individuals - 1, columns);
  if (axes < 2) throw tooFewAxes(axes);
  if (components >= axes) throw tooManyComponents(components, axes);
  const { size, isByIndividual } = shapeOf(genotypes);
  const mostColumns = Math.min(LARGEST_SIZE, Math.floor(MOST_HELD_VALUES / individuals));
  if (size <= (isByIndividual ? LARGEST_SIZE : mostColumns)) return;
  throw new InputError({
    cause: `${counted(individuals, "individual")} with ${grouped(columns)} free alleles (one per SNP) are too many for PCA`,
    remedy: `Keep at most ${grouped(LARGEST_SIZE)} individuals, or use --thin to keep at most ${grouped(mostColumns)} free alleles.`,
  });
}
