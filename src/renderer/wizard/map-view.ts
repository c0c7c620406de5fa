import { extentOf } from "../../core/formats/points/extent";
import type { FileMap } from "../../core/formats/points/map";
import type { Vertex } from "../../core/spatial/window";

/** The side of the square map, in its own pixels. */
export const SIDE = 400;
/** Room to draw a window around what is shown, as a share of its size. */
const MARGIN = 0.1;

export interface Tick {
  value: number;
  pixel: number;
}

/** One scale of the ground on both axes, with y upwards. */
export function viewOf({ inside, outside, rings, aspect = 1 }: FileMap) {
  const extent = extentOf([...inside, ...outside, ...rings.flat()]);
  const lengths = [aspect, 1];
  const longest = Math.max(...extent.map(([low, high], axis) => (high - low) * lengths[axis]));
  const spans = lengths.map((length) => ((1 + 2 * MARGIN) * (longest || 1)) / length);
  const corner = extent.map(([low, high], axis) => (low + high - spans[axis]) / 2);
  const scales = spans.map((span) => SIDE / span);
  const along = (value: number, axis: number) => {
    const pixel = (value - corner[axis]) * scales[axis];
    return axis === 0 ? pixel : SIDE - pixel;
  };
  const roundTo = (value: number, step: number) =>
    Number((Math.round(value / step) * step).toPrecision(14));
  const powerBelow = (value: number) => 10 ** Math.floor(Math.log10(value));

  return {
    toPixels: ([x, y]: Vertex): Vertex => [along(x, 0), along(y, 1)],
    /** Without digits that a click cannot mean. */
    toPlace: ([x, y]: Vertex): Vertex => [
      roundTo(corner[0] + x / scales[0], powerBelow(1 / scales[0])),
      roundTo(corner[1] + (SIDE - y) / scales[1], powerBelow(1 / scales[1])),
    ],
    ticks(axis: number): Tick[] {
      const least = spans[axis] / 6;
      const step = [1, 2, 5, 10]
        .map((times) => times * powerBelow(least))
        .find((at) => at >= least)!;
      return Array.from({ length: 7 }, (_, at) => roundTo(corner[axis] + at * step, step))
        .map((value) => ({ value, pixel: along(value, axis) }))
        .filter(({ pixel }) => pixel > 20 && pixel < SIDE - 20);
    },
  };
}
