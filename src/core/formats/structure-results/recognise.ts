import { isZip, listZip } from "../containers/zip";
import type { InputFile } from "../dataset";
import { readOpening } from "../text/open";

const BANNER = /^\s*STRUCTURE by Pritchard/;
const ASSUMED = /^\s*\d+ populations assumed/;
const OPENING_BYTES = 16_384;
/** Members of an archive that are looked into. */
const MOST_PEEKS = 40;

/** What STRUCTURE prints on the screen has its banner and likelihoods too, but is no result file. */
export async function isResultText(file: InputFile): Promise<boolean> {
  if (isZip(file.bytes)) return false;
  const opening = await readOpening(file).catch(() => undefined);
  const lines = opening?.lines.map(({ text }) => text) ?? [];
  const isLog = lines.some((line) => /^\s*Reading file|^\s*Rep#:/.test(line));
  return !isLog && lines.some((line) => ASSUMED.test(line) || BANNER.test(line));
}

/** A result file, or an archive with some. */
export async function looksLikeResults(file: InputFile): Promise<boolean> {
  if (!isZip(file.bytes)) return isResultText(file);
  const entries = await listZip(file).catch(() => []);
  if (entries.some(({ path }) => /_f$|(^|\/)k\W?\d+\.zip$/i.test(path))) return true;
  if (entries.some(({ path }) => path.startsWith("xl/"))) return false;
  for (const entry of entries.slice(0, MOST_PEEKS)) {
    let bytes: Uint8Array = new Uint8Array();
    const takeFirst = (piece: Uint8Array) => ((bytes = piece.slice(0, OPENING_BYTES)), false);
    await entry.stream(takeFirst).catch(() => {});
    if (await isResultText({ name: entry.path, bytes })) return true;
  }
  return false;
}
