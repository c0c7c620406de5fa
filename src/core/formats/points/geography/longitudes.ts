import type { Vertex } from "../../../spatial/window";
import { extentOf } from "../extent";
import type { Outline } from "../source";

export const fitsDegrees = ([x, y]: Vertex): boolean => Math.abs(x) <= 360 && Math.abs(y) <= 90;

/** A patch under `span` wide, well away from the origin at which a plot's coordinates would start. */
export function couldBeDegrees(places: readonly Vertex[], span = 5): boolean {
  const extent = extentOf(places);
  return (
    places.every(fitsDegrees) &&
    extent.every(([low, high]) => high - low < span) &&
    extent.some(([low, high]) => low > 10 || high < -10)
  );
}

const turnsTo = (longitude: number, middle: number) => 360 * Math.round((middle - longitude) / 360);

/** The same place, with its longitude within 180° of `middle`. */
export const near = ([x, y]: Vertex, middle: number): Vertex =>
  Math.abs(x - middle) <= 180 ? [x, y] : [x + turnsTo(x, middle), y];

/** The longitude opposite the widest gap between the places. */
export function middleOf(places: readonly Vertex[]): number {
  const [[low, high]] = extentOf(places);
  if (high - low <= 180) return (low + high) / 2;
  const sorted = Float64Array.from(places, ([x]) => (x + 360) % 360).sort();
  let [widest, middle] = [sorted[0] + 360 - sorted.at(-1)!, (sorted[0] + sorted.at(-1)!) / 2];
  for (let at = 1; at < sorted.length; at++) {
    const gap = sorted[at] - sorted[at - 1];
    if (gap > widest) [widest, middle] = [gap, sorted[at] - gap / 2 - 180];
  }
  return middle + turnsTo(middle, places[0][0]);
}

/** An edge takes the short way round, unless it runs from one end of the map to the other. */
function unbroken(ring: readonly Vertex[]): Vertex[] {
  let shift = 0;
  return ring.map(([x, y], at) => {
    const step = at === 0 ? 0 : x - ring[at - 1][0];
    if (Math.abs(step) > 180 && Math.abs(step) < 360) shift -= 360 * Math.sign(step);
    return [x + shift, y];
  });
}

/** A window in degrees with no jump at the antimeridian, on the same turn as the points. */
export function unwrapped(outline: Outline, places: readonly Vertex[]): Outline {
  const middle = middleOf(places);
  if (outline.sides) {
    const [from, to, ...latitudes] = outline.sides;
    const [west, east] = [Math.min(from, to), Math.max(from, to)];
    // 170,-170 is the strip across the antimeridian, unless the points lie between the two.
    const isBetween = (place: Vertex) =>
      Math.abs(near(place, (west + east) / 2)[0] - (west + east) / 2) < (east - west) / 2;
    const crosses = east - west > 180 && east - west < 360 && !places.some(isBetween);
    return { ...outline, sides: [...(crosses ? [east, west + 360] : [west, east]), ...latitudes] };
  }
  const moved = (ring: Vertex[]) => {
    const [[low, high]] = extentOf(ring);
    const shift = turnsTo((low + high) / 2, middle);
    return ring.map(([x, y]): Vertex => [x + shift, y]);
  };
  return { ...outline, polygons: outline.polygons.map((rings) => rings.map(unbroken).map(moved)) };
}
