import { rounded } from "./text";
import { FONT_FAMILY, FONT_SIZE, INK } from "./theme";

// Elements of ECharts' `graphic` component, placed in the figure's pixels. Their text is literal.

export type Point = [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export function corners({ left, top, width, height }: Box): Point[] {
  return [
    [left, top],
    [left + width, top],
    [left + width, top + height],
    [left, top + height],
  ];
}

const trimmed = (points: Point[]) => points.map((point) => point.map((at) => rounded(at, 2)));

export function polygon(points: Point[], fill: string) {
  return { type: "polygon", silent: true, shape: { points: trimmed(points) }, style: { fill } };
}

export function polyline(points: Point[], stroke: string, lineWidth: number) {
  return {
    type: "polyline",
    silent: true,
    shape: { points: trimmed(points) },
    style: { stroke, lineWidth },
  };
}

export interface TextStyle {
  align?: "left" | "center" | "right";
  /** Anticlockwise, in radians. */
  rotation?: number;
  fill?: string;
  fontSize?: number;
  fontWeight?: "normal" | "bold";
}

export function text(content: string, [x, y]: Point, { rotation = 0, ...style }: TextStyle = {}) {
  return {
    type: "text",
    silent: true,
    x: rounded(x, 2),
    y: rounded(y, 2),
    rotation,
    style: {
      text: content,
      fill: INK,
      fontFamily: FONT_FAMILY,
      fontSize: FONT_SIZE,
      align: "center",
      verticalAlign: "middle",
      ...style,
    },
  };
}

export type Shape = ReturnType<typeof polygon | typeof polyline | typeof text>;
