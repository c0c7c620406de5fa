// Dominated coupling from the past (Kendall and Møller 2000), with the swap move of Huber (2012).
import {
  addPoint,
  CELL_FULL,
  clearGrid,
  drawnX,
  drawnY,
  drawPoint,
  findNear,
  POINT,
  removePoint,
  setPoint,
  STORE_FULL,
  uniform,
  xOf,
  yOf,
} from "./plane.as";

export { seed, setGrid, setWindow } from "./plane.as";

/** Which bounding patterns hold a point. The lower one lies within the upper. */
const NEITHER: u8 = 0;
const UPPER: u8 = 1;
const BOTH: u8 = 3;

/** Backwards in time, for each birth: its blockers, their count, and the newborn. */
let log: u32;
let logEnd: u32;
let logLimit: u32;
/** The records of the dominating pattern at the earliest time reached. */
let alive: u32;
let aliveCount: u32;
let membership: u32;
let pointCount: u32;
let pointLimit: u32;
let closePairs: f64;

export function setStore(
  logAt: u32,
  logLength: u32,
  aliveAt: u32,
  membershipAt: u32,
  mostPoints: u32,
): void {
  log = logAt;
  logLimit = logAt + 4 * logLength;
  alive = aliveAt;
  membership = membershipAt;
  pointLimit = mostPoints;
}

function addUniformPoint(): bool {
  inline.always(drawPoint());
  const record = alive + POINT * aliveCount++;
  store<i32>(record, drawnX);
  store<i32>(record, drawnY, 4);
  store<u32>(record, pointCount, 8);
  return inline.always(addPoint(pointCount++, drawnX, drawnY));
}

/** Runs the dominating process further back, keeping all that was drawn. Returns 0 or a failure. */
function extendBack(events: u32, expected: f64, gamma: f64): i32 {
  for (let event: u32 = 0; event < events; event++) {
    if (pointCount === pointLimit || logEnd + 4 * aliveCount + 8 > logLimit) return STORE_FULL;
    const pick = inline.always(uniform()) * (expected + <f64>(<i32>aliveCount));
    // Forwards this is a death. A dead point is on no later list, so it needs no record.
    if (pick >= <f64>(<i32>aliveCount)) {
      if (!inline.always(addUniformPoint())) return CELL_FULL;
      continue;
    }
    const record = alive + POINT * <u32>(<i32>pick);
    const x = load<i32>(record);
    const y = load<i32>(record, 4);
    const newborn = load<u32>(record, 8);
    v128.store(record, v128.load(alive + POINT * --aliveCount));
    inline.always(removePoint(newborn, x, y));
    const first = logEnd;
    const near = inline.always(findNear(x, y, first));
    let end = first;
    for (let at = first; at < first + 4 * near; at += 4) {
      store<u32>(end, load<u32>(at));
      end += 4 * u32(inline.always(uniform()) >= gamma);
    }
    store<u32>(end, end - first);
    store<u32>(end, newborn, 4);
    logEnd = end + 8;
  }
  return 0;
}

/** Runs the upper and lower patterns forwards to time 0, and tells whether they met. */
function coalesces(present: u32): bool {
  const states = membership;
  for (let at = alive; at < alive + POINT * aliveCount; at += POINT) {
    store<u8>(states + load<u32>(at, 8), UPPER);
  }
  for (let first = logEnd; first > log;) {
    const end = first - 8;
    first = end - load<u32>(end);
    let inUpper: u32 = 0;
    let inLower: u32 = 0;
    for (let at = first; at < end; at += 4) {
      const state = <u32>load<u8>(states + load<u32>(at));
      inUpper += state & 1;
      inLower += state >> 1;
    }
    // The cross-over: the lower pattern decides what enters the upper, and the upper the lower.
    store<u8>(states + load<u32>(end, 4), u32(inLower <= 1) | (u32(inUpper <= 1) << 1));
    if (inUpper !== 1 && inLower !== 1) continue;
    // The swap: a sole blocker certainly leaves, and the sole certain one may.
    const remains = inUpper === 1 ? NEITHER : UPPER;
    for (let at = first; at < end; at += 4) {
      store<u8>(states + load<u32>(at), load<u8>(states + load<u32>(at)) & remains);
    }
  }
  for (let point: u32 = 0; point < present; point++)
    if (load<u8>(states + point) === UPPER) return false;
  return true;
}

/** Numbers the pattern's points from 0, and counts their close pairs. */
function collect(present: u32): i32 {
  clearGrid();
  closePairs = 0;
  let count: u32 = 0;
  for (let point: u32 = 0; point < present; point++) {
    if (load<u8>(membership + point) !== BOTH) continue;
    closePairs += <f64>findNear(xOf(point), yOf(point), 0);
    addPoint(0, xOf(point), yOf(point));
    setPoint(count++, xOf(point), yOf(point));
  }
  return count;
}

/** The number of points of an exact pattern, given that of the dominating one, or a failure. */
export function draw(present: u32, expected: f64, gamma: f64, firstEvents: u32): i32 {
  clearGrid();
  logEnd = log;
  aliveCount = pointCount = 0;
  if (present > pointLimit) return STORE_FULL;
  for (let point: u32 = 0; point < present; point++) {
    if (!addUniformPoint()) return CELL_FULL;
    setPoint(point, drawnX, drawnY);
  }
  // Any start that coalesces gives the same pattern, so the schedule affects only speed.
  let reached: u32 = 0;
  let events = firstEvents;
  while (true) {
    const failure = extendBack(events, expected, gamma);
    if (failure !== 0) return failure;
    if (coalesces(present)) return collect(present);
    reached += events;
    events = reached / 3 + 1;
  }
}

export function pairsDrawn(): f64 {
  return closePairs;
}
