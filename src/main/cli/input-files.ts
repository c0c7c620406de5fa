import { access, constants, open, stat } from "node:fs/promises";
import path from "node:path";
import { arrangeFiles, MAX_FILE_BYTES } from "../../core/formats";
import { neighboursOf } from "../../core/formats/companions";
import type { InputFile } from "../../core/formats/dataset";
import { readParameterFile } from "../../core/formats/genotypes/parameters/file";
import { namedFiles, type AnyOptionSet, type Settings } from "../../core/options";
import { asFileFault, fileTooLarge } from "../file-faults";

export const FILES_ARGUMENT = [
  "<FILE...>",
  "The data file, and any files that belong with it, in any order.",
] as const;

async function readBytes(file: string): Promise<Uint8Array> {
  const handle = await open(file);
  try {
    const stats = await handle.stat();
    if (stats.size > MAX_FILE_BYTES) throw fileTooLarge(file, MAX_FILE_BYTES);
    if (stats.isFile()) return await handle.readFile();
    // A pipe has no size to ask for, so it is read to one byte past the limit.
    const stream = handle.createReadStream({ end: MAX_FILE_BYTES, autoClose: false });
    const chunks: Buffer[] = await stream.toArray();
    if (stream.bytesRead > MAX_FILE_BYTES) throw fileTooLarge(file, MAX_FILE_BYTES);
    return Buffer.concat(chunks);
  } finally {
    await handle.close();
  }
}

async function readInputFile(file: string): Promise<InputFile> {
  try {
    return { name: path.basename(file), bytes: await readBytes(file) };
  } catch (error) {
    throw asFileFault(error, file);
  }
}

async function isReadableFile(file: string): Promise<boolean> {
  try {
    await access(file, constants.R_OK);
    return (await stat(file)).isFile();
  } catch {
    return false;
  }
}

/** The files that belong with the one at `filePath`, but for those whose names are `taken`. */
async function readNeighbours(
  filePath: string,
  file: InputFile,
  wantsData: boolean,
  taken: readonly InputFile[],
): Promise<InputFile[]> {
  const found: InputFile[] = [];
  for (const relative of await neighboursOf(file, wantsData)) {
    const neighbour = path.resolve(path.dirname(filePath), relative);
    // Some file systems answer to both spellings of a name.
    const name = path.basename(neighbour).toLowerCase();
    if ([...taken, ...found].some((other) => other.name.toLowerCase() === name)) continue;
    if (await isReadableFile(neighbour)) {
      found.push({ ...(await readInputFile(neighbour)), isFound: true });
    }
  }
  return found;
}

/** The files given, then those beside them that may belong with them. */
export async function readInputFiles(paths: readonly string[]): Promise<InputFile[]> {
  const given: InputFile[] = [];
  for (const file of paths) given.push(await readInputFile(file));
  const [main] = await arrangeFiles(given);
  const lacksData = (await readParameterFile(main)) !== undefined;
  const files = [...given];
  for (const [at, file] of given.entries()) {
    files.push(...(await readNeighbours(paths[at], file, lacksData || file === main, files)));
  }
  return files;
}

/** Adds the files that flags name to `files`. In the settings returned, their paths are names. */
export async function addNamedFiles(
  files: InputFile[],
  options: AnyOptionSet,
  typed: Settings,
): Promise<Settings> {
  const settings = { ...typed };
  for (const [option, filePath] of Object.entries(namedFiles(options, typed))) {
    const own = await readInputFile(filePath);
    const set = [own, ...(await readNeighbours(filePath, own, false, [own]))];
    const clashes = set.some(({ name, bytes }) =>
      files.some((file) => file.name === name && Buffer.compare(file.bytes, bytes) !== 0),
    );
    const isUsable = options[option].file?.isNamedBy(own.name);
    const rename = (name: string) =>
      isUsable ? (clashes ? `${option}-${name}` : name) : `${option}-${name}.txt`;
    for (const file of set) {
      const name = rename(file.name);
      if (!files.slice(1).some((other) => other.name === name)) files.push({ ...file, name });
    }
    settings[option] = rename(own.name);
  }
  return settings;
}
