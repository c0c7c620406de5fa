import type { TextFile } from "../text/lines";
import { fstat } from "./fstat";
import { genalex } from "./genalex";
import { genepop } from "./genepop";
import { genetix } from "./genetix";
import type { TextFormat } from "./text-format";
import { recogniseBelowTitle } from "./title-rows";

/** In the order of testing, the most distinctive first. */
export const TEXT_FORMATS = [genepop, genalex, fstat, genetix];

export const recogniseTextFormat = (text: TextFile): TextFormat | undefined =>
  recogniseBelowTitle(text, TEXT_FORMATS);
