import type { FileEntry } from "@zip.js/zip.js";
import { InputError } from "../../input-error";
import { grouped, quoted } from "../../wording";
import type { InputFile } from "../dataset";
import { MAX_ARCHIVE_BYTES, MAX_ARCHIVE_ENTRIES } from "./limits";

/** What macOS adds to an archive. */
const RESOURCE_FORK = /(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$)/;
const COPY_AGAIN = "Download, copy or save the file again.";
const UNPACK = "Unpack it and open the files inside.";

export interface ZipEntry {
  path: string;
  /** As declared. More is never unpacked. */
  size: number;
  /** Hands over the content piece by piece until `take` returns false. Only a whole is checked. */
  stream(take: (piece: Uint8Array) => boolean): Promise<void>;
}

/** An archive opens with a file or, if it has none, with its end record. */
export const isZip = ([p, k, third, fourth]: Uint8Array): boolean =>
  p === 0x50 && k === 0x4b && (third === 3 || third === 5) && fourth === third + 1;

export function checkUnpackedSize(file: string, entries: readonly ZipEntry[]): void {
  if (entries.reduce((sum, { size }) => sum + size, 0) <= MAX_ARCHIVE_BYTES) return;
  throw new InputError({
    file,
    cause: `the file unpacks to more than the limit of ${MAX_ARCHIVE_BYTES / 2 ** 20} MB`,
    remedy: "Save the part that is needed as a file of its own.",
  });
}

/** The files of an archive, still packed. */
export async function listZip({ name, bytes }: InputFile): Promise<ZipEntry[]> {
  const { Uint8ArrayReader, ZipReader } = await import("@zip.js/zip.js");
  const reader = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false });
  const entries: ZipEntry[] = [];
  let count = 0;
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      if (++count > MAX_ARCHIVE_ENTRIES) break;
      const path = entry.filename.replaceAll("\\", "/");
      if (entry.directory || RESOURCE_FORK.test(path)) continue;
      const stream: ZipEntry["stream"] = (take) => streamEntry(name, entry, take);
      entries.push({ path, size: entry.uncompressedSize, stream });
    }
  } catch {
    const cause = "the workbook or zip archive is damaged or cut short";
    throw new InputError({ file: name, cause, remedy: COPY_AGAIN });
  }
  if (count > MAX_ARCHIVE_ENTRIES) {
    const cause = `the archive holds more than the limit of ${grouped(MAX_ARCHIVE_ENTRIES)} files`;
    throw new InputError({ file: name, cause, remedy: UNPACK });
  }
  return entries;
}

async function streamEntry(file: string, entry: FileEntry, take: (piece: Uint8Array) => boolean) {
  const refuse = (state: string, remedy: string) =>
    new InputError({ file, cause: `${quoted(entry.filename)} in the archive ${state}`, remedy });
  if (entry.encrypted) throw refuse("is protected by a password", UNPACK);

  let size = 0;
  // The library rewords whatever ends its stream, so the reason is kept here.
  let stop: { error?: unknown } | undefined;
  const write = (piece: Uint8Array) => {
    if ((size += piece.length) > entry.uncompressedSize) throw new Error("larger than declared");
    try {
      if (!take(piece)) stop = {};
    } catch (error) {
      stop = { error };
    }
    if (stop) throw new Error("stopped");
  };
  // Some workbook writers flag an entry differently in its two headers. Size and checksum decide.
  const checks = { checkCrc32: true, checkLocalDirectory: false };
  const isSound = await entry.getData(new WritableStream({ write }), checks).then(
    () => size === entry.uncompressedSize,
    () => false,
  );
  if (stop && "error" in stop) throw stop.error;
  if (!stop && !isSound) throw refuse("is damaged, or packed in an unknown way", COPY_AGAIN);
}

/** The wanted files of an archive, named by their paths in it. */
export async function unzip(
  file: InputFile,
  wanted: (path: string) => boolean = () => true,
): Promise<InputFile[]> {
  const entries = (await listZip(file)).filter(({ path }) => wanted(path));
  checkUnpackedSize(file.name, entries);
  const files: InputFile[] = [];
  for (const entry of entries) {
    const bytes = new Uint8Array(entry.size);
    let filled = 0;
    await entry.stream((piece) => {
      bytes.set(piece, filled);
      filled += piece.length;
      return true;
    });
    files.push({ name: entry.path, bytes });
  }
  return files;
}
