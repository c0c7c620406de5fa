import path from "node:path";
import { fileURLToPath } from "node:url";
import { readDataset } from "../../core/formats";
import type { InputFile } from "../../core/formats/dataset";
import { readInputFiles } from "../cli/input-files";

export const isProjectFile = (file: string): boolean =>
  path.extname(file).toLowerCase() === ".demarc";

/** Chromium's switches lie among the arguments, and a Linux file manager may pass URLs. */
export const filesAmong = (args: readonly string[]): string[] =>
  args
    .filter((arg) => !arg.startsWith("-"))
    .map((arg) => (arg.startsWith("file://") ? fileURLToPath(arg) : path.resolve(arg)));

/** The files, with those of their neighbours that a reading uses, such as the rest of a PLINK set. */
export async function readOpenedFiles(paths: readonly string[]): Promise<InputFile[]> {
  const files = await readInputFiles(paths);
  if (!files.some(({ isFound }) => isFound)) return files;
  // Where they cannot be read, all go on, and the wizard says what is wrong.
  const dataset = await readDataset(files, { reading: {} }).catch(() => undefined);
  return files.filter(({ name, isFound }) => !isFound || !dataset || dataset.used?.includes(name));
}
