import { InputError } from "../../../input-error";
import { grouped } from "../../../wording";
import type { InputFile } from "../../dataset";
import { MAX_LINE_LENGTH } from "../../limits";
import { PackingError } from "../../containers/gzip";
import { MAX_VCF_LINES } from "./limits";
import { textPieces } from "./pieces";

const [TAB, LF, CR, DOS_END_OF_FILE, SPACE] = [9, 10, 13, 26, 32];

export type Refuse = (cause: string, remedy: string) => InputError;

export interface ByteLine {
  /** Trimmed, never empty, and valid until the next line is asked for. */
  bytes: Uint8Array;
  /** False where the file stops without a line ending. */
  isEnded: boolean;
  refuse: Refuse;
}

export function* byteLines(file: InputFile): Generator<ByteLine> {
  let number = 1;
  const refuse: Refuse = (cause, remedy) =>
    new InputError({ file: file.name, line: number, cause, remedy });

  let held = new Uint8Array(1024);
  let heldLength = 0;
  const hold = (part: Uint8Array) => {
    const length = heldLength + part.length;
    if (length > MAX_LINE_LENGTH) {
      throw refuse(
        `the line is longer than the limit of ${grouped(MAX_LINE_LENGTH)} characters`,
        "Check that the file has kept its line endings.",
      );
    }
    if (length > held.length) {
      const larger = new Uint8Array(2 * length);
      larger.set(held);
      held = larger;
    }
    held.set(part, heldLength);
    heldLength = length;
  };

  let returnsInARow = 0;
  try {
    for (const piece of textPieces(file)) {
      const find = (byte: number, from: number) => {
        const at = piece.indexOf(byte, from);
        return at < 0 ? piece.length : at;
      };
      for (let start = 0, feed = -1, carriageReturn = -1; start < piece.length;) {
        if (feed < start) feed = find(LF, start);
        if (carriageReturn < start) carriageReturn = find(CR, start);
        const end = Math.min(feed, carriageReturn);
        if (end > start) hold(piece.subarray(start, end));
        if (end === piece.length) break;
        if (heldLength > 0) {
          const bytes = trimmed(held.subarray(0, heldLength));
          if (bytes.length > 0) yield { bytes, isEnded: true, refuse };
          heldLength = returnsInARow = 0;
        }
        // CR LF is one line ending, and so is CR CR LF.
        number += end === feed ? 1 - Math.min(returnsInARow, 2) : 1;
        returnsInARow = end === feed ? 0 : returnsInARow + 1;
        start = end + 1;
        if (number > MAX_VCF_LINES + 1) {
          throw refuse(
            `the file has more than the limit of ${grouped(MAX_VCF_LINES)} lines`,
            "Open a part of the data.",
          );
        }
      }
    }
  } catch (error) {
    if (!(error instanceof PackingError)) throw error;
    throw refuse(`the gzip data is ${error.message}`, "Download or copy the file again.");
  }
  const bytes = trimmed(held.subarray(0, heldLength));
  if (bytes.length > 0) yield { bytes, isEnded: false, refuse };
}

const isBlank = (byte: number) => byte === SPACE || byte === TAB || byte === DOS_END_OF_FILE;

function trimmed(line: Uint8Array): Uint8Array {
  let start = line[0] === 0xef && line[1] === 0xbb && line[2] === 0xbf ? 3 : 0;
  let end = line.length;
  while (end > start && isBlank(line[end - 1])) end--;
  while (start < end && line[start] === SPACE) start++;
  return line.subarray(start, end);
}
