import { area, difference, FillRule, union, type Path64, type Paths64 } from "clipper2-ts";
import { InputError } from "../input-error";
import { rectangleWindow, type Vertex, type Window } from "./window";

/** Clipping is robust on whole numbers. The longer side of the window spans about this many. */
const GRID = 2 ** 40;
/** A share of an area that is put down to rounding. */
const SLIVER = 1e-9;
/** A hole that touches its outline may cross it by this share of its area, once rounded or projected. */
const OVERHANG = 0.01;

interface Bounds {
  low: Vertex;
  high: Vertex;
}

interface Shape extends Bounds {
  paths: Paths64;
  area: number;
}

function boundsOf(vertices: readonly Vertex[]): Bounds {
  const low: Vertex = [Infinity, Infinity];
  const high: Vertex = [-Infinity, -Infinity];
  for (const vertex of vertices) {
    for (const axis of [0, 1]) {
      low[axis] = Math.min(low[axis], vertex[axis]);
      high[axis] = Math.max(high[axis], vertex[axis]);
    }
  }
  return { low, high };
}

const areaOf = (paths: Paths64) => paths.reduce((total, path) => total + area(path), 0);

/** What one ring encloses, whichever way it runs and even if it crosses itself. */
function shapeOf(ring: Path64): Shape {
  const paths = union([ring], FillRule.EvenOdd);
  return { paths, area: areaOf(paths), ...boundsOf(ring.map(({ x, y }) => [x, y])) };
}

function encloses(outer: Shape, inner: Shape): boolean {
  const fitsAlong = (axis: number) => {
    const slack = Math.sqrt(OVERHANG) * (inner.high[axis] - inner.low[axis]);
    return (
      outer.low[axis] <= inner.low[axis] + slack && inner.high[axis] - slack <= outer.high[axis]
    );
  };
  if (inner.area >= (1 - SLIVER) * outer.area || ![0, 1].every(fitsAlong)) return false;
  const overhang = areaOf(difference(inner.paths, outer.paths, FillRule.NonZero));
  // Two tracings of one outline overhang each other about equally, and neither is a hole.
  return overhang <= OVERHANG * Math.min(inner.area, outer.area - inner.area);
}

/** Outlines are joined, and their holes cut out, from the outermost inwards. */
function combine(shapes: readonly Shape[]): Paths64 {
  const levels: Shape[][] = [];
  const depths = new Map<Shape, number>();
  for (const shape of shapes.toSorted((a, b) => b.area - a.area)) {
    let depth = 0;
    for (const [outer, outerDepth] of depths) {
      if (outerDepth >= depth && encloses(outer, shape)) depth = outerDepth + 1;
    }
    depths.set(shape, depth);
    (levels[depth] ??= []).push(shape);
  }
  return levels.reduce((soFar: Paths64, level, depth) => {
    const paths = level.flatMap((shape) => shape.paths);
    return (depth % 2 === 0 ? union : difference)(soFar, paths, FillRule.NonZero);
  }, []);
}

const signedArea = (ring: readonly Vertex[]) =>
  ring.reduce((total, [x, y], at) => {
    const [nextX, nextY] = ring[(at + 1) % ring.length];
    return total + (x * nextY - nextX * y) / 2;
  }, 0);

const noArea = () =>
  new InputError({
    cause: "the window encloses no area",
    remedy: "Give at least three corners that do not lie on one line, in order along the boundary.",
  });

/**
 * The window that rings in the file's coordinates enclose. A ring may be open or closed, and run
 * either way. One that lies within another of its polygon is a hole in it, and parts that overlap
 * are joined. Several polygons are joined whole, so that one may fill a hole in another.
 */
export function polygonWindow(...polygons: Vertex[][][]): Window {
  const { low, high } = boundsOf(polygons.flat(2));
  const extent = Math.max(high[0] - low[0], high[1] - low[1]);
  if (!(extent > 0 && extent < Infinity)) throw noArea();
  const scale = GRID / 2 ** Math.ceil(Math.log2(extent));

  // The given coordinates come back unrounded; only new crossings stay on the grid.
  const given = [new Map<number, number>(), new Map<number, number>()];
  const toGrid = (value: number, axis: number) => {
    const step = Math.round((value - low[axis]) * scale);
    given[axis].set(step, value);
    return step;
  };
  const fromGrid = (step: number, axis: number) =>
    given[axis].get(step) ?? low[axis] + step / scale;
  const parts = polygons.map((rings) => {
    const shapes = rings.map((ring) =>
      shapeOf(ring.map(([x, y]) => ({ x: toGrid(x, 0), y: toGrid(y, 1) }))),
    );
    return combine(shapes.filter((shape) => shape.area > 0));
  });
  const joined = parts.length === 1 ? parts[0] : union(parts.flat(), FillRule.NonZero);
  const clipped = joined.map((path) =>
    path.map(({ x, y }): Vertex => [fromGrid(x, 0), fromGrid(y, 1)]),
  );

  const bounds = boundsOf(clipped.flat());
  const box = rectangleWindow(bounds.low[0], bounds.high[0], bounds.low[1], bounds.high[1]);
  const local = clipped.map((ring) =>
    ring.map(([x, y]): Vertex => [x - box.origin[0], y - box.origin[1]]),
  );
  const enclosed = local.reduce((total, ring) => total + signedArea(ring), 0);
  if (!(enclosed > SLIVER * box.area)) throw noArea();
  const fillsBox = local.length === 1 && enclosed >= (1 - 1e-12) * box.area;
  return fillsBox ? box : { ...box, area: enclosed, isRectangle: false, rings: local };
}
