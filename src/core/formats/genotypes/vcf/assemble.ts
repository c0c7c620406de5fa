import { ABSENT, MISSING } from "../../../genetics/genotypes";
import type { CallReader, Row } from "./calls";

const DIPLOID = 2;

/** Each individual's commonest ploidy, or the file's where all its calls are bare dots. */
export function usualPloidies(counts: CallReader["ploidyCounts"], individuals: number): Uint8Array {
  const commonest = (countOf: (byIndividual: Uint32Array) => number, otherwise: number) => {
    let [best, most] = [otherwise, 1];
    counts.forEach((byIndividual, ploidy) => {
      const count = byIndividual && ploidy > 0 ? countOf(byIndividual) : 0;
      if (count >= most) [best, most] = [ploidy, count];
    });
    return best;
  };
  const overall = commonest((all) => all.reduce((sum, count) => sum + count, 0), DIPLOID);
  return Uint8Array.from({ length: individuals }, (_, individual) =>
    commonest((all) => all[individual], overall),
  );
}

/** Brings all rows to one width, and gives bare dots their ploidy. */
export function assembleCalls(rows: readonly Row[], usual: Uint8Array, slots: number): Int16Array {
  const width = usual.length * slots;
  const calls = new Int16Array(rows.length * width);
  rows.forEach((row, locus) => {
    const start = locus * width;
    if (row.slots === slots) calls.set(row.calls, start);
    else {
      calls.fill(ABSENT, start, start + width);
      for (let from = 0, to = start; from < row.calls.length; from += row.slots, to += slots) {
        for (let slot = 0; slot < row.slots; slot++) calls[to + slot] = row.calls[from + slot];
      }
    }
    if (row.hasBareDots === false) return;
    for (let individual = 0, at = start; individual < usual.length; individual++, at += slots) {
      if (calls[at] === ABSENT) calls.fill(MISSING, at, at + usual[individual]);
    }
  });
  return calls;
}
