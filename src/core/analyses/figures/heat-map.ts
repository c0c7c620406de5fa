import { clamp, tabulate } from "../../numerics/arrays";
import type { Drawing, Layout, Redrawable } from "../report";
import { redrawable } from "./drawing";
import { withMinus } from "./numbers";
import { corners, polygon, polyline, text, type Shape } from "./shapes";
import { shortLabel, textWidth } from "./text";
import { FONT_SIZE, FULL_WIDTH, HALF_WIDTH, PAPER, RULE, themed } from "./theme";

/** Lightness falls steadily along it, so it reads in grey and with any colour vision. */
const RAMP = [
  [244, 248, 251],
  [134, 178, 212],
  [12, 52, 104],
];
const LABEL_SIZE = FONT_SIZE - 1;
const VALUE_SIZE = 10;
const TITLE_ROOM = 18;
const CELL = { widest: 52, tallest: 28, lowest: LABEL_SIZE + 2 };
const KEY = { width: 160, height: 10, steps: 40, room: 62 };
/** As many as can be named along the bottom. */
export const MOST_HEAT_MAP_ITEMS = 50;

export function colourAt(share: number): string {
  const place = clamp(share, 0, 1) * (RAMP.length - 1);
  const from = Math.min(RAMP.length - 2, Math.floor(place));
  const channels = RAMP[from].map((low, at) => low + (RAMP[from + 1][at] - low) * (place - from));
  return `rgb(${channels.map(Math.round).join(",")})`;
}

function key(name: string, largest: string, left: number): Shape[] {
  const [top, step] = [26, KEY.width / KEY.steps];
  const frame = corners({ left, top, ...KEY });
  const below = top + KEY.height + 11;
  return [
    text(name, [left + KEY.width / 2, 13]),
    // Each reaches the right end, which leaves no seams.
    ...tabulate(KEY.steps, (at) =>
      polygon(
        corners({ left: left + at * step, top, width: KEY.width - at * step, height: KEY.height }),
        colourAt((at + 0.5) / KEY.steps),
      ),
    ),
    polyline([...frame, frame[0]], RULE, 0.6),
    text("≤ 0", [left, below], { fontSize: LABEL_SIZE }),
    text(largest, [left + KEY.width, below], { fontSize: LABEL_SIZE }),
  ];
}

interface Pairs {
  names: readonly string[];
  /** What the names stand for, such as "Sampling site". */
  item: string;
  valueOf(row: number, column: number): number | null;
  quantity: string;
  decimals: number;
}

/** The lower triangle of a symmetric matrix, with its values where they fit. Null is a dash. */
export const pairHeatMap = (pairs: Pairs): Redrawable =>
  redrawable((layout) => drawPairs(pairs, layout));

function drawPairs(
  { names: fullNames, item, valueOf, quantity, decimals }: Pairs,
  layout: Layout,
): Drawing {
  const names = fullNames.map((name) => shortLabel(name, 28));
  const size = names.length - 1;
  const written = (value: number) => withMinus(value.toFixed(decimals));
  const cells = names.flatMap((_, row) =>
    tabulate(row, (column) => ({ row, column, value: valueOf(row, column) })),
  );
  const largest = Math.max(10 ** -decimals, ...cells.map(({ value }) => value ?? 0));
  const nameWidth = Math.ceil(Math.max(...names.map((name) => textWidth(name, LABEL_SIZE))));
  const left = nameWidth + 16 + TITLE_ROOM;
  const cellWidth = clamp(
    ((layout.width ?? FULL_WIDTH) - left - 8) / size,
    CELL.lowest - 1,
    CELL.widest,
  );
  const cellHeight = clamp(0.62 * cellWidth, CELL.lowest, CELL.tallest);
  const needed = Math.floor(left + Math.max(size * cellWidth + 8, KEY.width + 28));
  const width = Math.max(needed, layout.width ?? (needed <= HALF_WIDTH ? HALF_WIDTH : FULL_WIDTH));
  const showsValues = cells.every(
    ({ value }) => value === null || textWidth(written(value), VALUE_SIZE) + 2 <= cellWidth,
  );
  const keyLeft = Math.max(left, left + size * cellWidth - KEY.width - 20);
  // A large triangle leaves its upper corner free for the key.
  const top = keyLeft - left > 5 * cellWidth + 20 ? 10 : KEY.room;
  const bottom = top + size * cellHeight;
  const areLevel = nameWidth + 4 <= cellWidth;

  const drawn = cells.flatMap(({ row, column, value }) => {
    const [x, y] = [left + column * cellWidth, top + (row - 1) * cellHeight];
    const centre: [number, number] = [x + cellWidth / 2, y + cellHeight / 2];
    if (value === null) return [text("–", centre, { fontSize: VALUE_SIZE })];
    const box = { left: x + 0.5, top: y + 0.5, width: cellWidth - 1, height: cellHeight - 1 };
    const style = { fontSize: VALUE_SIZE, ...(value / largest > 0.7 && { fill: PAPER }) };
    return [
      polygon(corners(box), colourAt(value / largest)),
      ...(showsValues ? [text(written(value), centre, style)] : []),
    ];
  });
  const labels = tabulate(size, (at) => [
    text(names[at + 1], [left - 6, top + (at + 0.5) * cellHeight], {
      align: "right",
      fontSize: LABEL_SIZE,
    }),
    text(names[at], [left + (at + 0.5) * cellWidth, bottom + (areLevel ? 12 : 5)], {
      fontSize: LABEL_SIZE,
      ...(!areLevel && { align: "right", rotation: Math.PI / 2 }),
    }),
  ]).flat();
  const height = Math.ceil(bottom + (areLevel ? 26 : nameWidth + 14)) + TITLE_ROOM;
  const titles = [
    text(layout.nameOf(item), [left + (size * cellWidth) / 2, height - 14]),
    text(layout.nameOf(item), [14, (top + bottom) / 2], { rotation: Math.PI / 2 }),
  ];
  const scale = key(layout.nameOf(quantity), written(largest), keyLeft);
  return {
    width,
    height,
    labels: [item, quantity],
    option: themed({ graphic: [...drawn, ...labels, ...titles, ...scale] }),
  };
}
