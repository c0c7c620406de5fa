import type { Vertex } from "../../spatial/window";
import type { Settings } from "../../options";
import type { Offers } from "../dataset";
import type { PlainRow } from "../text/plain-table";

/** What a file says about its coordinates. */
export interface CoordinateSystem {
  isGeographic: boolean;
  /** What says so, as the subject of a clause: "trees.prj". */
  statedBy: string;
  /** Only the format's default, which planar data often carry by oversight. */
  isAssumed?: boolean;
  name?: string;
  /** Well-known text or an EPSG code. */
  definition?: string;
  unit?: string;
}

/** The rings of one polygon: its outlines and their holes. */
export type Polygon = Vertex[][];

/** A window as it was written, in the coordinates of its file. */
export interface Outline {
  polygons: Polygon[];
  /** Of a typed rectangle: x0, x1, y0 and y1, in the order given. */
  sides?: readonly number[];
  file?: string;
  system?: CoordinateSystem;
  /** The other files that went into it. */
  used?: string[];
  warnings?: string[];
}

export interface Attribute {
  /** As --mark-column takes it. */
  name: string;
  /** Such as `column "species"`. */
  label: string;
  /** Its position from 1 among the file's columns. */
  position: number;
  of(row: number): string;
}

export type RowNoun = "row" | "feature" | "record";

/** The points of a file in any format, before they are selected, projected and given a window. */
export interface PointSource {
  file: string;
  format: string;
  /** For each row; null where it has no coordinates. */
  places: (Vertex | null)[];
  rowNoun: RowNoun;
  /** For each row, its line, or in a binary file its record. */
  numbers: number[];
  attributes: Attribute[];
  system?: CoordinateSystem;
  unit?: string;
  /** The window that the format states. */
  window?: Outline;
  /** Polygons that came with the points, and may be their window. */
  nearby?: Outline;
  reading: Settings;
  offers?: Offers;
  used?: string[];
  warnings: string[];
}

/** A row's line, or in a binary file its record. */
export type Numbered = Pick<PlainRow, "line"> & Partial<PlainRow>;

export const numbered = ({ numbers }: PointSource, rows: readonly number[]): Numbered[] =>
  rows.map((row) => ({ line: numbers[row] }));

/** "on line 3", or of several "the first in record 3". */
export function whereAre(rows: readonly Numbered[], rowNoun: RowNoun): string {
  const place = rowNoun === "record" ? "in record" : "on line";
  return `${rows.length === 1 ? "" : "the first "}${place} ${rows[0].line}`;
}
