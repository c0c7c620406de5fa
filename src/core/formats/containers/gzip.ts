import { Inflate, Z_SYNC_FLUSH } from "pako";

const HAS_EXTRA = 4;
/** Such a slice unpacks to at most about 16 MB. */
const SLICE_BYTES = 2 ** 14;

/** A fault in packed data. The message completes "the gzip data is". */
export class PackingError extends Error {}

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** bgzip closes with an empty member. Nothing else shows a cut between two members. */
export const lacksBgzipEnd = (bytes: Uint8Array): boolean =>
  isGzip(bytes) &&
  (bytes[3] & HAS_EXTRA) !== 0 &&
  String.fromCharCode(bytes[12], bytes[13]) === "BC" &&
  bytes.subarray(-4).some((byte) => byte !== 0);

/**
 * Every member of a gzip file (RFC 1952), in pieces.
 * `DecompressionStream` cannot serve: it fails after the first member, without saying where.
 */
export function* gunzip(bytes: Uint8Array): Generator<Uint8Array> {
  let at = 0;
  // An inflater ends where a member ends with a slice. Block devices pad the last with zeros.
  while (bytes.subarray(at).some((byte) => byte !== 0)) {
    if (!isGzip(bytes.subarray(at))) throw new PackingError("damaged");
    const inflater = new Inflate();
    const pieces: Uint8Array[] = [];
    let unread = () => 0;
    inflater.onStart = (stream) => (unread = () => stream.avail_in);
    inflater.onData = (piece) => pieces.push(piece);
    while (!inflater.ended) {
      if (at === bytes.length) throw new PackingError("cut short");
      const slice = bytes.subarray(at, at + SLICE_BYTES);
      inflater.push(slice, Z_SYNC_FLUSH);
      at += slice.length - unread();
      yield* pieces.splice(0);
    }
    if (inflater.err !== 0) throw new PackingError("damaged");
  }
}
