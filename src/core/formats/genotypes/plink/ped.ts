import { MISSING, type Genotypes } from "../../../genetics/genotypes";
import { counted, firstFew, grouped, quoted } from "../../../wording";
import { checkGenotypeCount, MAX_ALLELES } from "../../limits";
import type { TextFile } from "../../text/lines";
import { isNotAvailable } from "../../text/values";
import { faultAt } from "../text-format";
import { byAllele, isIndividual, PEDIGREE_COLUMNS, readMarkers, rowsOf } from "./tables";

/** Other programs' codes for a missing copy. A dash is also how a deletion is written. */
const DOUBTFUL = /^(N|-\d*)$/i;

/** Without a map, the loci are numbered. */
export function readPed(
  ped: TextFile,
  map: TextFile | undefined,
  missingCodes: readonly string[],
  warnings: string[],
): Genotypes {
  const { lines, cellsOf } = rowsOf(ped, isIndividual, warnings);
  const typical = cellsOf(lines[lines.length >> 1]).slice(PEDIGREE_COLUMNS);
  const names = map
    ? readMarkers(map, 0, warnings).map(({ name }) => name)
    : Array.from({ length: Math.max(1, typical.length >> 1) }, (_, at) => `Locus ${at + 1}`);
  const individuals = lines.length;
  checkGenotypeCount(ped.name, individuals, names.length, 2);
  // PLINK's compound genotypes, such as AG.
  const isCompound = typical.length === names.length && typical.every((cell) => cell.length === 2);
  const width = PEDIGREE_COLUMNS + names.length * (isCompound ? 1 : 2);
  const isMissing = (allele: string) =>
    missingCodes.includes(allele) || (allele !== "-" && isNotAvailable(allele));

  const calls = new Int16Array(2 * individuals * names.length);
  // Missing codes are listed too, so that each is judged once for its locus.
  const seen = names.map((): string[] => []);
  const labels: string[] = [];
  const populations: string[] = [];
  lines.forEach((line, individual) => {
    const cells = cellsOf(line);
    const refuse = (cause: string, remedy: string) => faultAt(ped, line, cause, remedy);
    if (cells.length !== width) {
      throw refuse(
        `the row has ${counted(cells.length, "column")}, but the ${counted(names.length, "locus", "loci")} of ${map?.name ?? "the other rows"} need ${grouped(width)}`,
        "Give it six columns of pedigree and two alleles per locus, with 0 for missing.",
      );
    }
    populations.push(cells[0]);
    labels.push(cells[1]);
    const odd = isCompound && cells.slice(PEDIGREE_COLUMNS).find((cell) => cell.length !== 2);
    if (typeof odd === "string") {
      throw refuse(`the genotype ${quoted(odd)} is not two letters`, "Write 00 if it is missing.");
    }
    for (let copy = 0; copy < 2 * names.length; copy++) {
      const locus = copy >> 1;
      const allele = isCompound
        ? cells[PEDIGREE_COLUMNS + locus][copy & 1]
        : cells[PEDIGREE_COLUMNS + copy];
      let index = seen[locus].indexOf(allele);
      if (index === -1 && /[,;]/.test(allele)) {
        throw refuse(
          `${quoted(allele)} at ${quoted(names[locus])} is not an allele`,
          "Put only spaces or tabs between the columns, and nothing after the last locus.",
        );
      }
      if (index === -1) index = seen[locus].push(allele) - 1;
      if (index === MAX_ALLELES) {
        throw refuse(
          `${quoted(names[locus])} has more than the limit of ${grouped(MAX_ALLELES)} alleles`,
          "Remove the column if it is not a locus.",
        );
      }
      calls[2 * (locus * individuals + individual) + (copy & 1)] = index;
    }
  });

  const doubtful = new Set<string>();
  const loci = names.map((name, locus) => {
    const spelled = seen[locus].map((allele) => (isMissing(allele) ? null : allele.toUpperCase()));
    const alleles = [...new Set(spelled)].filter((allele) => allele !== null).sort(byAllele);
    const ranks = spelled.map((allele) => (allele === null ? MISSING : alleles.indexOf(allele)));
    for (let at = 2 * locus * individuals; at < 2 * (locus + 1) * individuals; at++) {
      calls[at] = ranks[calls[at]];
    }
    for (const allele of alleles) if (DOUBTFUL.test(allele)) doubtful.add(allele);
    return { name, alleles };
  });
  if (doubtful.size > 0) {
    warnings.push(
      `${firstFew([...doubtful])} was read as an allele. If it means missing, use --missing ${[...missingCodes, ...doubtful].slice(0, 4).join()}.`,
    );
  }
  return { labels, populations, loci, slots: 2, calls };
}
