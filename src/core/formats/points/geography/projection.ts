import proj4 from "proj4";
import type { Vertex } from "../../../spatial/window";
import type { CoordinateSystem } from "../source";

const RADIANS = Math.PI / 180;
/** The semi-major axis of WGS 84, and of GRS 80. */
const EQUATORIAL_RADIUS = 6_378_137;

export interface Projection {
  /** From longitude and latitude. A place that has no image gives NaN, in both directions. */
  forward(place: Vertex): Vertex;
  inverse(place: Vertex): Vertex;
  /** Datums on the same ellipsoid as WGS 84 lie within a few metres of it. */
  hasModernDatum: boolean;
}

type Step = (point: { x: number; y: number }) => { x: number; y: number } | null | undefined;

/** The projection alone, with no change of datum: that would need grids which are not at hand. */
function projectionOf(definition: string): Projection {
  const system = new proj4.Proj(definition) as unknown as {
    forward: Step;
    inverse: Step;
    projName: string;
    a: number;
    to_meter?: number;
    from_greenwich?: number;
  };
  const hasModernDatum = Math.abs(system.a - EQUATORIAL_RADIUS) < 0.5 && !system.from_greenwich;
  if (system.projName === "longlat") {
    return { forward: (place) => place, inverse: (place) => place, hasModernDatum };
  }
  const metres = system.to_meter || 1;
  const step =
    (way: "forward" | "inverse", from: number, to: number) =>
    (place: Vertex): Vertex => {
      try {
        const image = system[way]({ x: place[0] * from, y: place[1] * from });
        return image ? [image.x / to, image.y / to] : [NaN, NaN];
      } catch {
        return [NaN, NaN];
      }
    };
  return {
    forward: step("forward", RADIANS, metres),
    inverse: step("inverse", metres, RADIANS),
    hasModernDatum,
  };
}

export function declaredProjection(system: CoordinateSystem): Projection | undefined {
  const definition = system.definition ?? (system.isGeographic ? "EPSG:4326" : undefined);
  try {
    return definition === undefined ? undefined : projectionOf(definition);
  } catch {
    return undefined;
  }
}

/** Lambert's azimuthal projection keeps areas, and so intensities, exactly. */
export const localProjection = ([longitude, latitude]: Vertex): Projection =>
  projectionOf(`+proj=laea +lon_0=${longitude} +lat_0=${latitude} +ellps=WGS84 +units=m`);

function direction([longitude, latitude]: Vertex): number[] {
  const across = Math.cos(latitude * RADIANS);
  const [sine, cosine] = [Math.sin(longitude * RADIANS), Math.cos(longitude * RADIANS)];
  return [across * cosine, across * sine, Math.sin(latitude * RADIANS)];
}

/** The middle of a box in space, which neither the antimeridian nor a pole disturbs. */
export function centreOf(places: readonly Vertex[]): Vertex {
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  for (const place of places) {
    direction(place).forEach((value, axis) => {
      low[axis] = Math.min(low[axis], value);
      high[axis] = Math.max(high[axis], value);
    });
  }
  const [x, y, z] = low.map((value, axis) => value + high[axis]);
  const rounded = (radians: number) => Number((radians / RADIANS).toFixed(4)) + 0;
  return [rounded(Math.atan2(y, x)), rounded(Math.atan2(z, Math.hypot(x, y)))];
}

/** The largest angle between the centre and a place, in degrees. */
export function reachOf(centre: Vertex, places: readonly Vertex[]): number {
  const [a, b, c] = direction(centre);
  const least = places.reduce((soFar, place) => {
    const [x, y, z] = direction(place);
    return Math.min(soFar, a * x + b * y + c * z);
  }, 1);
  return Math.acos(Math.max(-1, least)) / RADIANS;
}

/** The largest relative error of a short distance: Snyder (1987), equation 24-2, on the sphere. */
export const distortionAt = (reach: number): number => 1 / Math.cos((reach * RADIANS) / 2) - 1;

/** Ground metres in one unit of the map, eastwards and northwards. */
export function groundScale(map: Projection, [x, y]: Vertex): Vertex {
  const STEP = 100;
  const here = map.inverse([x, y]);
  if (!here.every(Number.isFinite)) return [NaN, NaN];
  const { forward } = localProjection(here);
  const length = (place: Vertex) => Math.hypot(...forward(map.inverse(place))) / STEP;
  return [length([x + STEP, y]), length([x, y + STEP])];
}

/** How far a chord may stray from the curve that it stands for, as a share of the ring's size. */
const STRAY = 1e-5;
const MOST_HALVINGS = 10;

/** A straight edge becomes a curve, which is followed by adding corners. */
export function mapRing(ring: readonly Vertex[], image: (place: Vertex) => Vertex): Vertex[] {
  const between = (a: Vertex, b: Vertex, share = 0.5): Vertex => [
    a[0] + share * (b[0] - a[0]),
    a[1] + share * (b[1] - a[1]),
  ];
  const gap = (a: Vertex, b: Vertex) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const next = (at: number) => ring[(at + 1) % ring.length];
  const size = ring.reduce(
    (most, corner, at) => Math.max(most, gap(image(ring[0]), image(between(corner, next(at))))),
    0,
  );
  const mapped: Vertex[] = [];
  const follow = (from: Vertex, to: Vertex, halvings: number): void => {
    const [start, end] = [image(from), image(to)];
    // An edge that bends like an S meets its chord in the middle.
    const strays = [0.25, 0.5].some(
      (share) => gap(image(between(from, to, share)), between(start, end, share)) > STRAY * size,
    );
    if (!strays || halvings === MOST_HALVINGS) return void mapped.push(start);
    follow(from, between(from, to), halvings + 1);
    follow(between(from, to), to, halvings + 1);
  };
  ring.forEach((corner, at) => follow(corner, next(at), 0));
  return mapped;
}
