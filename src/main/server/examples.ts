import { readFile } from "node:fs/promises";
import path from "node:path";
import type { InputFile } from "../../core/formats/dataset";
import { examplesFolder } from "../installation";
import type { ExampleDescription } from "./api";

export interface Example extends ExampleDescription {
  files: string[];
}

export async function listExamples(): Promise<Example[]> {
  const json = await readFile(path.join(examplesFolder, "examples.json"), "utf8");
  return JSON.parse(json) as Example[];
}

export const readExample = ({ files }: Pick<Example, "files">): Promise<InputFile[]> =>
  Promise.all(
    files.map(async (file) => ({
      name: path.basename(file),
      bytes: await readFile(path.join(examplesFolder, file)),
    })),
  );
