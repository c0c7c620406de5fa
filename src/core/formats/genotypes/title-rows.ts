import { share } from "../tally";
import type { TextFile } from "../text/lines";
import { isNumber } from "../text/values";
import { fits, openingOf, wordsOf, type TextFormat } from "./text-format";

export const MOST_TITLE_ROWS = 20;
const COUNTED_CHARACTERS = 100_000;

/** The first format whose header opens the text or follows title rows, which it then skips. */
export function recogniseBelowTitle(
  text: TextFile,
  formats: readonly TextFormat[],
): TextFormat | undefined {
  const opening = openingOf(text);
  const plain = formats.find((format) => format.matches(opening));
  if (plain) return plain;

  const { cells } = opening;
  for (let skipped = 1; skipped <= MOST_TITLE_ROWS && skipped < cells.length; skipped++) {
    if (!isNumber(cells[skipped][0] ?? "")) continue;
    const below = (whole: TextFile) => ({ ...whole, lines: whole.lines.slice(skipped) });
    const rest = openingOf(below(text));
    const format = formats.find((each) => each.matches(rest));
    if (format && (isClearlyTitled(text, cells, skipped) || fits(format, rest.text))) {
      return { ...format, read: (whole, options) => format.read(below(whole), options) };
    }
  }
  return undefined;
}

/** Rows of a STRUCTURE file may pass for a header, but they follow numbers or have the usual width. */
function isClearlyTitled({ lines }: TextFile, cells: string[][], skipped: number): boolean {
  const widthAt = (at: number) => wordsOf(lines[at].text.slice(0, COUNTED_CHARACTERS)).length;
  return (
    cells.slice(0, skipped).every((row) => share(row, isNumber) <= 0.5) &&
    widthAt(skipped) !== widthAt(Math.max(skipped, lines.length - 2))
  );
}
