import { InputError } from "../../input-error";
import type { Vertex } from "../../spatial/window";
import { counted, grouped, quoted } from "../../wording";
import { MAX_COORDINATE } from "../limits";
import { localNumberIn } from "../text/decimals";
import type { Line, TextFile } from "../text/lines";
import { isNotAvailable, numberIn } from "../text/values";
import type { PointSource } from "./source";

// The format of `ppinit` in R's package spatial: a count, a title, "xl xu yl yu scale", the points.

const END_OF_RECORDS = /^[\s"]*-EOR-/i;
/** The count may stand below this many rows of title. */
const TITLE_ROWS = 4;

function wordsOf({ text }: Line): string[] {
  const bare = text.replaceAll('"', " ").replace(/[\s,;]+$/, "");
  const hasCommas = !/[;\t]|\d +[-\d.]/.test(bare);
  return bare.split(hasCommas ? /[\s,]+/ : /[\s;]+/).filter(Boolean);
}

const numberOf = (word: string) =>
  word.includes(",") ? localNumberIn(word, "comma") : numberIn(word);

function findHeader({ lines }: TextFile): { count: number; limits: number } | undefined {
  const opening = lines.slice(0, TITLE_ROWS + 12).map(wordsOf);
  const at = opening.findIndex((words) => words.length === 1 && /^\d+$/.test(words[0]));
  if (at < 0 || at > TITLE_ROWS) return undefined;
  // A blank title is not among the lines.
  const limits = [at + 2, at + 1].find((line) => {
    const words = opening[line] ?? [];
    const numbers = words.filter((word) => !Number.isNaN(numberOf(word)));
    // A table below a lone number has rows of five throughout.
    const next = opening[line + 1]?.length ?? 0;
    return words.length === 5 && numbers.length >= 4 && next > 0 && next % 2 === 0;
  });
  return limits === undefined ? undefined : { count: Number(opening[at][0]), limits };
}

export const isPpinit = (text: TextFile): boolean => findHeader(text) !== undefined;

export function readPpinit(text: TextFile, appliesScale: boolean): PointSource {
  const { count, limits } = findHeader(text)!;
  const refuse = ({ number }: Line, cause: string, remedy: string) =>
    new InputError({ file: text.name, line: number, cause, remedy });
  const valuesOn = (line: Line, divisor: number) =>
    wordsOf(line).map((word) => {
      if (isNotAvailable(word)) return NaN;
      const value = numberOf(word) / divisor;
      if (Math.abs(value) <= MAX_COORDINATE) return value;
      const fault = Number.isNaN(value) ? "is not a number" : "is too large for a coordinate";
      throw refuse(line, `${quoted(word)} ${fault}`, "Correct it.");
    });

  const limitLine = text.lines[limits];
  const [x0, x1, y0, y1, scale] = valuesOn(limitLine, 1);
  if (!(Math.abs((x1 - x0) * (y1 - y0)) > 0 && scale > 0)) {
    const remedy = "Give xl, xu, yl and yu of a rectangle, and a positive scale.";
    throw refuse(limitLine, "the line does not state a window and a scale", remedy);
  }
  const divisor = appliesScale ? scale : 1;
  const places: (Vertex | null)[] = [];
  const numbers: number[] = [];
  const body = text.lines.slice(limits + 1).filter((line) => !/^\s*#/.test(line.text));
  const end = body.findIndex((line) => END_OF_RECORDS.test(line.text));
  for (const line of end < 0 ? body : body.slice(0, end)) {
    const values = valuesOn(line, divisor);
    if (values.length % 2 === 1) {
      const cause = `the row has ${counted(values.length, "value")} where pairs of x and y are expected`;
      throw refuse(line, cause, "Complete or remove the row.");
    }
    for (let at = 0; at < values.length; at += 2) {
      places.push(Number.isNaN(values[at] + values[at + 1]) ? null : [values[at], values[at + 1]]);
      numbers.push(line.number);
    }
  }
  const isLeft = end >= 0 && end < body.length - 1;
  return {
    file: text.name,
    format: "ppinit",
    places,
    rowNoun: "row",
    numbers,
    attributes: [],
    window: { polygons: [], sides: valuesOn(limitLine, divisor).slice(0, 4) },
    reading: { applyScale: String(appliesScale) },
    warnings: [
      places.length === count
        ? []
        : `The first line declares ${counted(count, "point")}, but the file holds ${grouped(places.length)}. Those were read.`,
      isLeft ? `What follows -EOR- on line ${body[end].number} was not read.` : [],
      scale === 1 || appliesScale
        ? []
        : `The coordinates are in the file's own units. To divide them by its scale of ${scale}, as R's ppinit does, use --apply-scale.`,
    ].flat(),
  };
}
