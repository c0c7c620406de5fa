// Random numbers, the window and a neighbour grid for the samplers; lattice.ts lays out the memory.
// Coordinates are integers from OFFSET up, so that a zeroed slot lies far from every point.

const OFFSET: i32 = 1 << 30;
/** A point's record: x, y and room for its number. */
export const POINT: u32 = 16;
/**
 * A cell is one cache line: its count, then the x, y and numbers of four points. Further points lie
 * in further layers of the grid, which most look-ups never touch.
 */
const CELL: u32 = 64;
const CELL_HEADER: u32 = 16;

/** What a sampler returns in place of a count when it needs more room; lattice.ts has the same. */
export const CELL_FULL: i32 = -1;
export const STORE_FULL: i32 = -2;

let stateLow: u64;
let stateHigh: u64;
let width: u64;
let height: u64;
/** For a polygon: where each horizontal band's edges start, as Region lists them. 0 otherwise. */
let bandStarts: u32;
let bandsPerUnit: f64;
let cells: u32;
let rowBytes: u32;
let layerBytes: u32;
let cellCapacity: u32;
/** 2³² over the side of a cell, which is at least twice the radius. */
let cellsPerUnit: u64;
let reach: i32;
let reachSquared: f32;
let points: u32;

export let drawnX: i32;
export let drawnY: i32;

export function seed(a: u32, b: u32, c: u32, d: u32): void {
  stateLow = ((<u64>a) << 32) | b;
  stateHigh = ((<u64>c) << 32) | d;
}

export function setWindow(across: u32, up: u32, starts: u32, bandScale: f64): void {
  width = across;
  height = up;
  bandStarts = starts;
  bandsPerUnit = bandScale;
}

export function setGrid(
  cellsAt: u32,
  columns: u32,
  rows: u32,
  capacity: u32,
  scale: u32,
  radius: f64,
  pointsAt: u32,
): void {
  cells = cellsAt;
  cellCapacity = capacity;
  rowBytes = columns * CELL;
  layerBytes = rows * rowBytes;
  cellsPerUnit = scale;
  reach = <i32>radius + 1;
  reachSquared = <f32>(radius * radius);
  points = pointsAt;
}

/** xoroshiro128++ (Blackman and Vigna 2021). */
function randomBits(): u64 {
  const low = stateLow;
  const mixed = stateHigh ^ low;
  const bits = rotl<u64>(low + stateHigh, 17) + low;
  stateLow = rotl<u64>(low, 49) ^ mixed ^ (mixed << 21);
  stateHigh = rotl<u64>(mixed, 28);
  return bits;
}

/** On [0, 1). */
export function uniform(): f64 {
  return <f64>(<i64>(inline.always(randomBits()) >> 11)) / 9007199254740992.0;
}

/** By the even-odd rule. */
function isInPolygon(x: f64, y: f64): bool {
  const band = bandStarts + 4 * <u32>(y * bandsPerUnit);
  let crossings = 0;
  for (let edge = load<u32>(band); edge < load<u32>(band, 4); edge += 32) {
    const low = load<f64>(edge);
    const isLeft = x < load<f64>(edge, 16) + (y - low) * load<f64>(edge, 24);
    crossings += i32(y >= low) & i32(y < load<f64>(edge, 8)) & i32(isLeft);
  }
  return (crossings & 1) === 1;
}

/** Sets `drawnX` and `drawnY` to a uniform point. */
export function drawPoint(): void {
  let x: i32;
  let y: i32;
  do {
    const bits = inline.always(randomBits());
    x = <i32>(((bits >> 32) * width) >> 32);
    y = <i32>(((bits & 0xffffffff) * height) >> 32);
  } while (bandStarts !== 0 && !isInPolygon(<f64>x + 0.5, <f64>y + 0.5));
  drawnX = OFFSET + x;
  drawnY = OFFSET + y;
}

export function xOf(point: u32): i32 {
  return load<i32>(points + POINT * point);
}

export function yOf(point: u32): i32 {
  return load<i32>(points + POINT * point, 4);
}

/** The grid starts one radius before the window. */
function cellAt(x: i32, y: i32): u32 {
  const column = <u32>((<u64>(<u32>(x - OFFSET + reach)) * cellsPerUnit) >> 32);
  const row = <u32>((<u64>(<u32>(y - OFFSET + reach)) * cellsPerUnit) >> 32);
  return cells + row * rowBytes + column * CELL;
}

function slotOf(cell: u32, index: u32): u32 {
  return cell + CELL_HEADER + (index >> 2) * layerBytes + 4 * (index & 3);
}

export function setPoint(point: u32, x: i32, y: i32): void {
  store<i32>(points + POINT * point, x);
  store<i32>(points + POINT * point, y, 4);
}

function fill(slot: u32, number: u32, x: i32, y: i32): void {
  store<i32>(slot, x);
  store<i32>(slot, y, 16);
  store<u32>(slot, number, 32);
}

export function clearGrid(): void {
  memory.fill(cells, 0, layerBytes * (cellCapacity / 4));
}

/** False when the cell is full. */
export function addPoint(number: u32, x: i32, y: i32): bool {
  const cell = inline.always(cellAt(x, y));
  const count = load<u32>(cell);
  if (count === cellCapacity) return false;
  store<u32>(cell, count + 1);
  inline.always(fill(inline.always(slotOf(cell, count)), number, x, y));
  return true;
}

function matchesIn(quad: u32, number: u32, x: i32, y: i32): i32 {
  const isThere = v128.and(
    i32x4.eq(v128.load(quad), i32x4.splat(x)),
    i32x4.eq(v128.load(quad, 16), i32x4.splat(y)),
  );
  return i32x4.bitmask(v128.and(isThere, i32x4.eq(v128.load(quad, 32), i32x4.splat(number))));
}

export function removePoint(number: u32, x: i32, y: i32): void {
  const cell = inline.always(cellAt(x, y));
  let quad = cell + CELL_HEADER;
  let matches = inline.always(matchesIn(quad, number, x, y));
  while (matches === 0) matches = matchesIn((quad += layerBytes), number, x, y);
  const count = load<u32>(cell) - 1;
  store<u32>(cell, count);
  const last = inline.always(slotOf(cell, count));
  inline.always(
    fill(quad + 4 * ctz(matches), load<u32>(last, 32), load<i32>(last), load<i32>(last, 16)),
  );
  store<i32>(last, 0);
}

/** A bit for each of four slots that lies within the radius. */
function nearIn(quad: u32, x: v128, y: v128, limit: v128): i32 {
  const dx = f32x4.convert_i32x4_s(i32x4.sub(v128.load(quad), x));
  const dy = f32x4.convert_i32x4_s(i32x4.sub(v128.load(quad, 16), y));
  return i32x4.bitmask(f32x4.le(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), limit));
}

/** Counts the points within the radius, and lists their numbers at `found` unless that is 0. */
export function findNear(x: i32, y: i32, found: u32): u32 {
  // The disc lies within these two by two cells.
  const a = inline.always(cellAt(x - reach, y - reach));
  const b = a + CELL;
  const c = a + rowBytes;
  const d = b + rowBytes;
  const most = max(max(load<u32>(a), load<u32>(b)), max(load<u32>(c), load<u32>(d)));
  const across = i32x4.splat(x);
  const up = i32x4.splat(y);
  const limit = f32x4.splat(reachSquared);
  let count: u32 = 0;
  for (
    let seen: u32 = 0, quad = CELL_HEADER;
    seen === 0 || seen < most;
    seen += 4, quad += layerBytes
  ) {
    let bits =
      inline.always(nearIn(a + quad, across, up, limit)) |
      (inline.always(nearIn(b + quad, across, up, limit)) << 4) |
      (inline.always(nearIn(c + quad, across, up, limit)) << 8) |
      (inline.always(nearIn(d + quad, across, up, limit)) << 12);
    if (found === 0) {
      count += popcnt(bits);
      continue;
    }
    for (; bits !== 0; bits &= bits - 1) {
      const bit = <u32>ctz(bits);
      const cell = a + ((bit >> 2) & 1) * CELL + (bit >> 3) * rowBytes;
      store<u32>(found + 4 * count++, load<u32>(cell + quad + 4 * (bit & 3), 32));
    }
  }
  return count;
}
