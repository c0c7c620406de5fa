import { ABSENT, MISSING, type Genotypes, type Locus } from "../../../genetics/genotypes";
import { checkGenotypeCount, MAX_ALLELES } from "../../limits";
import { counted, firstFew, grouped, quoted } from "../../../wording";
import type { Frame, LocusColumns } from "./frame";
import { findMissing } from "./missing";
import { fault } from "./source";

export interface Calls extends Pick<Genotypes, "loci" | "slots" | "calls"> {
  missingCodes: string[];
  alleleKind: "numbers" | "text";
}

/** All alleles of the file in order, so that a locus's order does not depend on the layout. */
interface Alphabet {
  alleles: string[];
  /** Numbers come first; this many of them. */
  numberCount: number;
  /** By word: an index into `alleles`, or MISSING. */
  ranks: Int32Array;
}

export function readCalls(frame: Frame, columns: LocusColumns): Calls {
  const { body, table, options, evidence } = frame;
  const { groups } = frame.individuals;
  const { leading, perLocus, names } = columns;
  const locusCount = (body.width - leading) / perLocus;
  const slots = perLocus * groups.reduce((most, group) => Math.max(most, group.length), 0);
  checkGenotypeCount(table.file, groups.length, locusCount, slots);

  const uses = new Uint32Array(table.words.length);
  for (const { cells } of body.rows) {
    for (let column = leading; column < body.width; column++) uses[cells[column]]++;
  }
  const { isMissing, codes } = findMissing(frame, columns, uses);
  const alleleKind = options.alleles ?? (evidence.isNumeric ? "numbers" : "text");
  const used = [...table.words.keys()].filter((code) => uses[code] > 0 && !isMissing[code]);
  if (options.alleles === undefined) checkAreAlleles(frame, leading, used, uses);
  const { alleles, numberCount, ranks } = alphabetOf(frame, used, alleleKind);

  const calls = new Int16Array(groups.length * locusCount * slots);
  const rowCells = groups.map((group) => group.map((row) => row.cells));
  const locusRanks = new Int32Array(groups.length * slots).fill(ABSENT);
  const lastSeenAt = new Int32Array(alleles.length).fill(-1);
  const indexAtLocus = new Int32Array(alleles.length);
  const loci: Locus[] = [];
  const textLoci: string[] = [];
  for (let locus = 0; locus < locusCount; locus++) {
    const start = leading + locus * perLocus;
    const seen: number[] = [];
    for (let individual = 0; individual < rowCells.length; individual++) {
      let slot = individual * slots;
      for (const cells of rowCells[individual]) {
        for (let column = start; column < start + perLocus; column++) {
          const rank = ranks[cells[column]];
          locusRanks[slot++] = rank;
          if (rank === MISSING || lastSeenAt[rank] === locus) continue;
          lastSeenAt[rank] = locus;
          seen.push(rank);
        }
      }
    }
    seen.sort((a, b) => a - b).forEach((rank, index) => (indexAtLocus[rank] = index));
    for (let slot = 0, at = locus * locusRanks.length; slot < locusRanks.length; slot++) {
      const rank = locusRanks[slot];
      calls[at++] = rank < 0 ? rank : indexAtLocus[rank];
    }

    const name = names?.[locus] ?? `Locus ${locus + 1}`;
    if (seen.length > MAX_ALLELES) {
      throw fault(
        frame,
        undefined,
        `${quoted(name)} has more than the limit of ${grouped(MAX_ALLELES)} alleles`,
        "Remove the column if it is not a locus.",
      );
    }
    if (alleleKind === "numbers" && seen[seen.length - 1] >= numberCount) {
      if (seen[0] < numberCount) {
        const isText = (code: number) => ranks[code] >= numberCount;
        throw badCell(
          frame,
          start,
          start + perLocus,
          isText,
          "is not a number, unlike the other alleles",
          "Correct it. If it marks a missing copy, add it to --missing; if alleles may be text, give --alleles text.",
        );
      }
      textLoci.push(name);
    }
    loci.push({ name, alleles: seen.map((rank) => alleles[rank]) });
  }

  if (alleles.length === 0) {
    throw fault(
      frame,
      body.rows[0].line,
      "every allele in the file is missing",
      "Check the file, and the code given by --missing.",
    );
  }
  if (textLoci.length > 0 && options.alleles === undefined) {
    frame.warnings.push(
      `Text was read as alleles at ${counted(textLoci.length, "locus", "loci")} (${firstFew(textLoci)}), while the others have numbers. ` +
        "If such a column is not a locus, remove it or set --extra-columns.",
    );
  }
  return { loci, slots, calls, missingCodes: codes, alleleKind };
}

function alphabetOf({ table }: Frame, used: number[], kind: Calls["alleleKind"]): Alphabet {
  const { words, numbers } = table;
  const isNumeric = (code: number) => !Number.isNaN(numbers[code]);
  // As numbers, "098", "98" and "98.0" are one allele.
  const spelling = (code: number) =>
    kind === "numbers" && isNumeric(code) ? String(numbers[code]) : words[code];
  const sorted = used.toSorted(
    (a, b) =>
      Number(isNumeric(b)) - Number(isNumeric(a)) ||
      numbers[a] - numbers[b] ||
      (words[a] < words[b] ? -1 : 1),
  );
  const alphabet: Alphabet = {
    alleles: [],
    numberCount: 0,
    ranks: new Int32Array(words.length).fill(MISSING),
  };
  for (const code of sorted) {
    if (spelling(code) !== alphabet.alleles.at(-1)) alphabet.alleles.push(spelling(code));
    alphabet.ranks[code] = alphabet.alleles.length - 1;
    if (isNumeric(code)) alphabet.numberCount = alphabet.alleles.length;
  }
  return alphabet;
}

/** Any rectangular table would otherwise pass for genotypes. */
function checkAreAlleles(frame: Frame, leading: number, used: number[], uses: Uint32Array): void {
  const { words, numbers } = frame.table;
  const cellsOf = (codes: number[]) => codes.reduce((sum, code) => sum + uses[code], 0);
  const kinds = [
    {
      test: (code: number) => /^([^/|:]+[/|:][^/|:]+|\d{6})$/.test(words[code]),
      cause: "looks like a whole genotype, not one allele",
      remedy: "Give each allele a column of its own. If these are alleles, give --alleles text.",
    },
    {
      test: (code: number) => Math.abs(numbers[code] % 1) > 0 || /^-?\d+,\d+$/.test(words[code]),
      cause: "looks like a measurement, not an allele",
      remedy:
        "Choose a file of genotypes, with sizes binned to whole numbers. If these are alleles, give --alleles numbers.",
    },
  ];
  for (const { test, cause, remedy } of kinds) {
    const odd = new Set(used.filter(test));
    if (cellsOf([...odd]) <= cellsOf(used) / 2) continue;
    throw badCell(frame, leading, frame.body.width, (code) => odd.has(code), cause, remedy);
  }
}

/** The error for the first cell between two columns that `isBad`. */
function badCell(
  frame: Frame,
  start: number,
  end: number,
  isBad: (code: number) => boolean,
  cause: string,
  remedy: string,
) {
  const { rows } = frame.body;
  const row = rows.find(({ cells }) => cells.subarray(start, end).some(isBad)) ?? rows[0];
  const column = start + row.cells.subarray(start, end).findIndex(isBad);
  return fault(
    frame,
    row.line,
    `${quoted(frame.table.words[row.cells[column]])} in column ${column + 1} ${cause}`,
    remedy,
  );
}
