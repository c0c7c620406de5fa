import { InputError } from "../../input-error";
import { gunzip, PackingError } from "../containers/gzip";
import type { InputFile } from "../dataset";
import { MAX_FILE_BYTES, MAX_LINE_LENGTH, MAX_LINES } from "../limits";
import { longLine, manyLines } from "./lines";

const [LF, CR] = [10, 13];

/** A gzipped text file, or its first `mostBytes`. A limit stops the unpacking where it is passed. */
export function unpackText({ name, bytes }: InputFile, mostBytes = Infinity): InputFile {
  const pieces: Uint8Array[] = [];
  let [size, lineStart, feeds] = [0, 0, 0];
  try {
    for (const piece of gunzip(bytes)) {
      for (let at = piece.indexOf(LF); at >= 0; at = piece.indexOf(LF, at + 1)) feeds++;
      if (piece.includes(LF) || piece.includes(CR)) lineStart = size + piece.length;
      pieces.push(piece);
      if ((size += piece.length) >= mostBytes) break;
      // In UTF-16 a character takes two bytes, and either may look like a line feed.
      if (size - lineStart > 2 * MAX_LINE_LENGTH) throw longLine(name, feeds + 1);
      if (feeds > 2 * MAX_LINES) throw manyLines(name);
      if (size > MAX_FILE_BYTES) {
        throw new InputError({
          file: name,
          cause: `the file unpacks to more than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`,
          remedy: "Open a part of the data.",
        });
      }
    }
  } catch (error) {
    if (!(error instanceof PackingError)) throw error;
    throw new InputError({
      file: name,
      line: feeds + 1,
      cause: `the gzip data is ${error.message}`,
      remedy: "Download or copy the file again.",
    });
  }
  const unpacked = new Uint8Array(size);
  for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
    unpacked.set(piece, (size -= piece.length));
  }
  return { name, bytes: unpacked };
}
