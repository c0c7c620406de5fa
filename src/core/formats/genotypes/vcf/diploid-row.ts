import { ABSENT, MISSING } from "../../../genetics/genotypes";
import type { Row } from "./calls";

const [TAB, DOT, SLASH, ZERO, NINE, COLON, BAR] = [9, 46, 47, 48, 57, 58, 124];
const DIGITS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

/** By byte: the allele that it stands for alone, or ABSENT. */
const ALLELES = Int8Array.from({ length: 256 }, (_, byte) => {
  if (byte === DOT) return MISSING;
  return byte >= ZERO && byte <= NINE ? byte - ZERO : ABSENT;
});

/** The usual row, in which every call opens like 0/1 or ./., at speed. Undefined for any other. */
export function readDiploidRow(
  bytes: Uint8Array,
  start: number,
  individuals: number,
): Row | undefined {
  const calls = new Int8Array(2 * individuals);
  const end = bytes.length;
  let at = start;
  // A bit for each value, from ABSENT up.
  let seen = 0;
  for (let slot = 0; slot < calls.length; slot += 2, at++) {
    if (at + 3 > end || (bytes[at + 1] !== SLASH && bytes[at + 1] !== BAR)) return undefined;
    const first = (calls[slot] = ALLELES[bytes[at]]);
    const second = (calls[slot + 1] = ALLELES[bytes[at + 2]]);
    seen |= (1 << (first - ABSENT)) | (1 << (second - ABSENT));
    at += 3;
    if (at === end || bytes[at] === TAB) continue;
    if (bytes[at] !== COLON) return undefined;
    while (at < end && bytes[at] !== TAB) at++;
  }
  if (at < end || seen & 1) return undefined;
  const called = DIGITS.filter((number) => seen & (1 << (number - ABSENT)));
  const isInPlace = called.every((number, index) => number === index);
  const indexOf = (number: number) => (number < 0 ? number : called.indexOf(number));
  return { slots: 2, called, hasBareDots: false, calls: isInPlace ? calls : calls.map(indexOf) };
}
