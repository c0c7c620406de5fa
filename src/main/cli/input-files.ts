import { access, constants, open, readdir, stat } from "node:fs/promises";
import path from "node:path";
import { arrangeFiles, MAX_FILE_BYTES } from "../../core/formats";
import { neighboursOf } from "../../core/formats/companions";
import type { InputFile } from "../../core/formats/dataset";
import { readParameterFile } from "../../core/formats/genotypes/parameters/file";
import { looksLikeResults } from "../../core/formats/structure-results/recognise";
import { InputError } from "../../core/input-error";
import { namedFiles, type AnyOptionSet, type Settings } from "../../core/options";
import { asFileFault, fileTooLarge } from "../file-faults";

export const FILES_ARGUMENT = [
  "<FILE...>",
  "The data file, and any files that belong with it, in any order.",
] as const;

export const RESULTS_ARGUMENT = [
  "<FILE...>",
  "STRUCTURE's result files, or folders or zip archives of them.",
] as const;

/** As deep as STRUCTURE's own projects go: project, parameter set, Results. */
const FOLDER_LEVELS = 3;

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
  if (paths.length === 0) return [];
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

/** Named by their paths from `name`. Whatever else lies there is passed over. */
async function resultsIn(folder: string, name: string, levels: number): Promise<InputFile[]> {
  const entries = await readdir(folder).catch((error: unknown) => {
    throw asFileFault(error, folder);
  });
  const found: InputFile[] = [];
  for (const entry of entries.filter((entry) => !entry.startsWith(".")).sort()) {
    const [inner, innerName] = [path.join(folder, entry), `${name}/${entry}`];
    const stats = await stat(inner).catch(() => undefined);
    if (stats?.isDirectory() && levels > 1) {
      found.push(...(await resultsIn(inner, innerName, levels - 1)));
    } else if (stats?.isFile() && stats.size <= MAX_FILE_BYTES) {
      const file = { ...(await readInputFile(inner)), name: innerName };
      // A run that died leaves its file empty, which deserves the reader's warning.
      if (entry.endsWith("_f") || (await looksLikeResults(file))) found.push(file);
    }
  }
  return found;
}

/** The files given, and the results of STRUCTURE in the folders given. */
export async function readResultFiles(paths: readonly string[]): Promise<InputFile[]> {
  const files: InputFile[] = [];
  for (const given of paths) {
    if (!(await stat(given).catch(() => undefined))?.isDirectory()) {
      // Runs often have one name in several folders, as in k2/run1_f and k3/run1_f.
      const namesakes = paths.filter((other) => path.basename(other) === path.basename(given));
      const file = await readInputFile(given);
      const name = path.posix.join(path.basename(path.dirname(given)), file.name);
      files.push(namesakes.length > 1 ? { ...file, name } : file);
      continue;
    }
    const found = await resultsIn(given, path.basename(path.resolve(given)), FOLDER_LEVELS);
    if (found.length === 0) {
      throw new InputError({
        file: given,
        cause: "the folder holds no results of STRUCTURE",
        remedy: "Give the folder with the files that end in _f, often named Results.",
      });
    }
    files.push(...found);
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
