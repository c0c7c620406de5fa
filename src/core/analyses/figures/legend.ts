import { tabulate } from "../../numerics/arrays";
import { corners, polygon, polyline, text, type Point, type Shape } from "./shapes";
import { shortLabel, textWidth } from "./text";
import { FONT_SIZE } from "./theme";

const TOP = 8;
const SWATCH = 11;
const ROW_HEIGHT = 18;
const MAX_CHARACTERS = 32;
const LABEL_SIZE = FONT_SIZE - 1;

export interface LegendEntry {
  name: string;
  colour: string;
  /** For points. */
  symbol?: PointSymbol;
  /** For a line; without it, the swatch is a square. */
  line?: "solid" | "dashed";
}

/** In a unit square, by the names that ECharts has for them. */
const OUTLINES = {
  circle: tabulate(20, (at): Point => [
    0.5 + Math.cos((at * Math.PI) / 10) / 2.4,
    0.5 + Math.sin((at * Math.PI) / 10) / 2.4,
  ]),
  triangle: [
    [0.5, 0],
    [1, 1],
    [0, 1],
  ],
  diamond: [
    [0.5, 0],
    [1, 0.5],
    [0.5, 1],
    [0, 0.5],
  ],
} satisfies Record<string, Point[]>;

export type PointSymbol = keyof typeof OUTLINES;
export const POINT_SYMBOLS = Object.keys(OUTLINES) as PointSymbol[];

function swatch({ colour, line, symbol }: LegendEntry, left: number, top: number): Shape[] {
  if (symbol) {
    return [
      polygon(
        OUTLINES[symbol].map(([x, y]) => [left + SWATCH * x, top + SWATCH * y]),
        colour,
      ),
    ];
  }
  if (!line) return [polygon(corners({ left, top, width: SWATCH, height: SWATCH }), colour)];
  const dash = (from: number, to: number) =>
    polyline(
      [from, to].map((x) => [left + x, top + SWATCH / 2]),
      colour,
      1.8,
    );
  return line === "solid" ? [dash(0, SWATCH)] : [dash(0, 4), dash(SWATCH - 4, SWATCH)];
}

/**
 * A key along the top of a figure, and the height to leave free for it. ECharts' own legend wraps
 * differently in the page and in exports, where it has to guess the width of text.
 */
export function topLegend(
  declared: LegendEntry[],
  left: number,
  width: number,
  nameOf = (name: string) => name,
): { shapes: Shape[]; height: number } {
  if (declared.length === 0) return { shapes: [], height: TOP };
  const entries = declared.map((entry) => {
    const name = nameOf(entry.name);
    // A name that the user chose for the figure may take a whole row.
    const most = name === entry.name ? MAX_CHARACTERS : Math.floor(width / (0.62 * LABEL_SIZE));
    return { ...entry, name: shortLabel(name, most) };
  });
  const pitch = SWATCH + 20 + Math.max(...entries.map(({ name }) => textWidth(name, LABEL_SIZE)));
  const rows = Math.ceil(entries.length / Math.max(1, Math.floor(width / pitch)));
  const perRow = Math.ceil(entries.length / rows);
  const shapes = entries.flatMap((entry, index) => {
    const x = left + (index % perRow) * pitch;
    const y = TOP + Math.floor(index / perRow) * ROW_HEIGHT;
    return [
      ...swatch(entry, x, y),
      text(entry.name, [x + SWATCH + 5, y + SWATCH / 2], { align: "left", fontSize: LABEL_SIZE }),
    ];
  });
  return { shapes, height: TOP + rows * ROW_HEIGHT + 4 };
}
