import { fstatSync, readSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { decodePiece, encodePiece } from "../store/piece-codec";

// A record is its length, its CRC-32 and a CBOR value. A file of them can be cut anywhere and keeps
// all that came before the cut.

const HEAD_BYTES = 8;

export interface Place {
  descriptor: number;
  offset: number;
  bytes: number;
}

/** Returns the bytes written. */
export function appendRecord(descriptor: number, value: unknown): number {
  const body = encodePiece(value);
  const head = Buffer.alloc(HEAD_BYTES);
  head.writeUInt32LE(body.length, 0);
  head.writeUInt32LE(crc32(body), 4);
  writeFileSync(descriptor, Buffer.concat([head, body]));
  return HEAD_BYTES + body.length;
}

/** Undefined at the end of the file, and where it is damaged. */
export function readRecord<Value>(
  descriptor: number,
  offset: number,
): { value: Value; place: Place } | undefined {
  const head = Buffer.alloc(HEAD_BYTES);
  if (readSync(descriptor, head, 0, HEAD_BYTES, offset) < HEAD_BYTES) return undefined;
  const length = head.readUInt32LE(0);
  // A crash can leave zeros, and their checksum is that of nothing.
  if (length === 0 || offset + HEAD_BYTES + length > fstatSync(descriptor).size) return undefined;
  const body = Buffer.alloc(length);
  readSync(descriptor, body, 0, length, offset + HEAD_BYTES);
  if (crc32(body) !== head.readUInt32LE(4)) return undefined;
  const place = { descriptor, offset, bytes: HEAD_BYTES + length };
  return { value: decodePiece(body) as Value, place };
}

export function* readRecords<Value>(descriptor: number): Generator<{ value: Value; place: Place }> {
  let record = readRecord<Value>(descriptor, 0);
  while (record !== undefined) {
    yield record;
    record = readRecord<Value>(descriptor, record.place.offset + record.place.bytes);
  }
}
