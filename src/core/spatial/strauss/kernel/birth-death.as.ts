// The birth-death Metropolis chain of a Strauss process (Geyer and Møller 1994).
import {
  addPoint,
  CELL_FULL,
  clearGrid,
  drawnX,
  drawnY,
  drawPoint,
  findNear,
  removePoint,
  setPoint,
  STORE_FULL,
  uniform,
  xOf,
  yOf,
} from "./plane.as";

export { seed, setGrid, setWindow } from "./plane.as";

let count: i32;
let closePairs: f64;

/** Starts from the first `points` records. */
export function begin(points: i32): i32 {
  clearGrid();
  closePairs = 0;
  for (count = 0; count < points; count++) {
    closePairs += <f64>findNear(xOf(count), yOf(count), 0);
    if (!addPoint(0, xOf(count), yOf(count))) return CELL_FULL;
  }
  return count;
}

/** `rates` holds β·area·γᵗ by the number of neighbours t. Returns the number of points, or a failure. */
export function run(steps: f64, rates: u32, mostPoints: i32): i32 {
  for (let step = 0.0; step < steps; step++) {
    // The sign chooses the move, and the size decides it.
    const choice = 2 * inline.always(uniform()) - 1;
    if (choice >= 0) {
      inline.always(drawPoint());
      const near = <i32>inline.always(findNear(drawnX, drawnY, 0));
      if (choice * <f64>(count + 1) >= load<f64>(rates + 8 * near)) continue;
      if (count === mostPoints) return STORE_FULL;
      if (!inline.always(addPoint(0, drawnX, drawnY))) return CELL_FULL;
      setPoint(count++, drawnX, drawnY);
      closePairs += <f64>near;
    } else if (count > 0) {
      const point = <i32>(inline.always(uniform()) * <f64>count);
      const near = <i32>inline.always(findNear(xOf(point), yOf(point), 0)) - 1;
      if (-choice * load<f64>(rates + 8 * near) >= <f64>count) continue;
      inline.always(removePoint(0, xOf(point), yOf(point)));
      count--;
      setPoint(point, xOf(count), yOf(count));
      closePairs -= <f64>near;
    }
  }
  return count;
}

export function pairsDrawn(): f64 {
  return closePairs;
}
