import type { ByteLine } from "./lines";

const [TAB, QUOTE] = [9, 34];

export const opensWithQuote = ({ bytes }: ByteLine): boolean => bytes[0] === QUOTE;

/** A line that a spreadsheet saved, without its quotes and with tabs for its separator. */
export function restored(line: ByteLine, separator: number): ByteLine {
  const bytes = new Uint8Array(line.bytes.length);
  let [length, isQuoted] = [0, false];
  for (const byte of line.bytes) {
    if (byte === QUOTE) isQuoted = !isQuoted;
    else bytes[length++] = byte === separator && !isQuoted ? TAB : byte;
  }
  while (bytes[length - 1] === TAB) length--;
  return { ...line, bytes: bytes.subarray(0, length) };
}
