import { MISSING, type Genotypes } from "../../../genetics/genotypes";
import { InputError } from "../../../input-error";
import { counted } from "../../../wording";
import type { InputFile } from "../../dataset";
import { checkGenotypeCount } from "../../limits";
import type { TextFile } from "../../text/lines";
import { byAllele, readFam, readMarkers } from "./tables";

const MAGIC_BYTES = 3;
/** The two-bit codes. */
const [BOTH_FIRST, UNTYPED, ONE_OF_EACH, BOTH_SECOND] = [0, 1, 2, 3];

export function readBed(
  bed: InputFile,
  bim: TextFile,
  fam: TextFile,
  warnings: string[],
): Genotypes {
  const markers = readMarkers(bim, 2, warnings);
  const { labels, populations } = readFam(fam, warnings);
  const individuals = labels.length;
  const { bytes } = bed;
  // Early versions of PLINK wrote a row for each individual instead.
  const isByLocus = bytes[2] === 1;
  const [rows, columns] = isByLocus ? [markers.length, individuals] : [individuals, markers.length];
  const rowBytes = Math.ceil(columns / 4);
  const size = MAGIC_BYTES + rows * rowBytes;
  if (bytes.length !== size) {
    throw new InputError({
      file: bed.name,
      cause:
        `the file has ${counted(bytes.length, "byte")}, but the ${counted(individuals, "individual")} of ${fam.name} ` +
        `and the ${counted(markers.length, "locus", "loci")} of ${bim.name} need ${counted(size, "byte")}`,
      remedy: "Copy the three files again, and remove individuals or loci only with PLINK.",
    });
  }
  checkGenotypeCount(bed.name, individuals, markers.length, 2);

  const calls = new Int16Array(2 * individuals * markers.length);
  const codes = new Uint8Array(individuals);
  // A genotype's two calls are moved as one word.
  const genotypes = new Int32Array(calls.buffer);
  const callsOfCode = new Int16Array(8).fill(MISSING);
  const genotypeOfCode = new Int32Array(callsOfCode.buffer);
  const loci = markers.map(({ name, alleles: listed }, locus) => {
    let seen = 0;
    for (let individual = 0; individual < individuals; individual++) {
      const row = isByLocus ? locus : individual;
      const column = isByLocus ? individual : locus;
      const code = (bytes[MAGIC_BYTES + row * rowBytes + (column >> 2)] >> (2 * (column & 3))) & 3;
      codes[individual] = code;
      seen |= 1 << code;
    }
    const called = [0, 1]
      .filter((allele) => seen & ((1 << ONE_OF_EACH) | (1 << [BOTH_FIRST, BOTH_SECOND][allele])))
      .sort((a, b) => byAllele(listed[a], listed[b]));
    const [first, second] = [called.indexOf(0), called.indexOf(1)];
    callsOfCode.set([first, first], 2 * BOTH_FIRST);
    callsOfCode.set([first, second], 2 * ONE_OF_EACH);
    callsOfCode.set([second, second], 2 * BOTH_SECOND);
    for (let individual = 0, at = locus * individuals; individual < individuals; individual++) {
      genotypes[at++] = genotypeOfCode[codes[individual]];
    }
    return { name, alleles: called.map((allele) => listed[allele]) };
  });

  // Up to three rows can be lost from a fam file without changing the length that it implies.
  const spareCode = (row: number) =>
    (bytes[MAGIC_BYTES + (row + 1) * rowBytes - 1] >> (2 * (columns % 4))) & 3;
  const spareCodes = new Set(
    Array.from({ length: columns % 4 ? rows : 0 }, (_, row) => spareCode(row)),
  );
  if (spareCodes.size > 1 && [...spareCodes].some((code) => code > UNTYPED)) {
    warnings.push(
      `${bed.name} holds genotypes beyond the last row of ${(isByLocus ? fam : bim).name}. ` +
        "If a row was removed from that file, the names below it are on the wrong genotypes. Restore the row, or export the set again.",
    );
  }
  return { labels, populations, loci, slots: 2, calls };
}
