import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

export const readFromPackage = (name: string): Promise<Buffer> =>
  readFile(createRequire(import.meta.url).resolve(name));

/** It has Greek, Cyrillic and accented letters, which the standard fonts of PDF lack. */
export const FONT = "DejaVu Sans";

const FACES = { regular: "DejaVuSans", bold: "DejaVuSans-Bold" };

export const readFont = (face: keyof typeof FACES): Promise<Buffer> =>
  readFromPackage(`dejavu-fonts-ttf/ttf/${FACES[face]}.ttf`);
