import { InputError } from "../../input-error";
import { MOST_LABELS, OUTSIDE, type LabelMap } from "../../spatial/lattice/map";
import { counted, firstFew, quoted } from "../../wording";
import { isNumber, numberIn } from "../text/values";
import type { Row } from "./rows";

/** Fewer than other tables take, since "none" or "-" may well be a label. */
const NO_VALUE = /^(na|n\/a|n\.a\.|#n\/a|<na>|nan|null|\?)$/i;
const LIKELY_NO_DATA = /^(-9+|9999*|255|-32768|[.-])$/;

interface Sighting {
  /** The first. */
  line: number;
  cells: number;
}

/** 1, 1.0 and 1,0 are one label. */
function labelIn(cell: string): string {
  const value = numberIn(cell.replace(/,0+$/, ""));
  return Number.isNaN(value) || Math.abs(value) > 1e15 ? cell : String(value);
}

/** Numbers by value, then words by code point, so that the order is the same everywhere. */
function inOrder(one: string, other: string): number {
  const [a, b] = [one, other].map((label) => numberIn(label) || (label === "0" ? 0 : Infinity));
  return a === b ? (one < other ? -1 : 1) : a - b;
}

const lettersOf = (label: string) =>
  isNumber(label)
    ? label
    : label
        .normalize("NFKC")
        .toLowerCase()
        .replace(/[\s\p{P}]/gu, "") || label;

function* doubtsAbout(labels: string[], found: Map<string, Sighting>, missing: string[]) {
  if (missing.length > 0) {
    yield `${counted(missing.length, "cell")} with ${quoted(missing[0])} counted as outside the map.`;
  }
  const twins = labels.filter((label) =>
    labels.some((other) => other !== label && lettersOf(other) === lettersOf(label)),
  );
  if (twins.length > 0) {
    yield `${firstFew(twins)} differ only in letter case, width or punctuation, and were read as different labels.`;
  }
  const lone = labels.find((label) => found.get(label)!.cells === 1 && !twins.includes(label));
  if (lone !== undefined && labels.length > 2) {
    yield `${quoted(lone)} on line ${found.get(lone)!.line} is the only cell with that label. If it is a slip, a note or a heading, remove it.`;
  }
  const mark = labels.find((label) => LIKELY_NO_DATA.test(label));
  if (mark !== undefined && labels.length > 2) {
    yield `${quoted(mark)} was read as a label. If it marks cells outside the map, give it as --outside.`;
  }
}

/** The map within the bounding box of its labelled cells. */
export function labelCells(
  file: string,
  rows: readonly Row[],
  noData: string | undefined,
): { map: LabelMap; warnings: string[] } {
  const outside = new Set(["", labelIn(noData ?? "")]);
  const found = new Map<string, Sighting>();
  const missing: string[] = [];
  const box = { top: Infinity, bottom: -1, left: Infinity, right: -1 };
  const table = rows.map(({ line, cells }, row) =>
    cells.map(labelIn).map((label, column) => {
      if (outside.has(label)) return "";
      if (NO_VALUE.test(label)) return (missing.push(label), "");
      if (!found.has(label)) found.set(label, { line, cells: 0 });
      found.get(label)!.cells++;
      if (found.size > MOST_LABELS) {
        throw new InputError({
          file,
          line,
          cause: `${quoted(label)} is one more than the limit of ${MOST_LABELS} different labels`,
          remedy:
            "Give a grid with one label per cell, and merge rare labels or group measured values into classes.",
        });
      }
      [box.top, box.bottom] = [Math.min(box.top, row), row];
      [box.left, box.right] = [Math.min(box.left, column), Math.max(box.right, column)];
      return label;
    }),
  );
  if (found.size === 0) {
    throw new InputError({
      file,
      cause: "no cell has a label",
      remedy: "Give a grid with one label per cell, and check --outside and --headings.",
    });
  }
  const labels = [...found.keys()].sort(inOrder);
  const [columns, height] = [box.right - box.left + 1, box.bottom - box.top + 1];
  const cells = new Int8Array(columns * height).map((_, at) => {
    const label = table[box.top + Math.floor(at / columns)][box.left + (at % columns)];
    return label ? labels.indexOf(label) : OUTSIDE;
  });
  return {
    map: { columns, rows: height, labels, cells },
    warnings: [...doubtsAbout(labels, found, missing)],
  };
}
