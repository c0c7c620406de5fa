import { InputError } from "../../../input-error";
import type { InputFile } from "../../dataset";
import { gunzip, isGzip } from "../../containers/gzip";
import { MAX_UNPACKED_BYTES } from "./limits";

const PIECE_BYTES = 2 ** 16;

/** The file unpacked, with UTF-16 recoded as UTF-8. A piece is valid until the next is asked for. */
export function* textPieces({ name, bytes }: InputFile): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let decoder: TextDecoder | undefined;
  let size = 0;
  for (const piece of isGzip(bytes) ? gunzip(bytes) : slices(bytes)) {
    if (size === 0) decoder = utf16Decoder(piece);
    size += piece.length;
    if (size > MAX_UNPACKED_BYTES) {
      throw new InputError({
        file: name,
        cause: `the file unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 2 ** 30} GB`,
        remedy: "Thin the loci, or keep only the GT field.",
      });
    }
    yield decoder ? encoder.encode(decoder.decode(piece, { stream: true })) : piece;
  }
}

function* slices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
}

/** A VCF file opens in ASCII, so without a byte-order mark one of its first two bytes is zero. */
function utf16Decoder([first, second]: Uint8Array): TextDecoder | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le");
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be");
  return undefined;
}
