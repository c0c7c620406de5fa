// SIMD kernels that share a panel's gene copies out in fractions. A row of floats has a column for
// each first allele and then one for each second allele; shares.ts lays out the memory.
import { log2 } from "../../numerics/simd.as";

const VECTOR: u32 = 16;
/** So many pairs of alleles are taken through all individuals while they lie in the fastest cache. */
const BLOCK: u32 = 256;

function loadDoses(address: u32): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(address)));
}

function firstDoses(both: v128, lowHalf: v128): v128 {
  return f32x4.convert_i32x4_s(v128.and(both, lowHalf));
}

function secondDoses(both: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(both, 4));
}

function plusProduct(total: v128, a: v128, b: v128): v128 {
  return f32x4.add(total, f32x4.mul(a, b));
}

function addProduct(address: u32, a: v128, b: v128): void {
  v128.store(address, plusProduct(v128.load(address), a, b));
}

function sumOfLanes(x: v128): f64 {
  return (
    <f64>f32x4.extract_lane(x, 0) +
    <f64>f32x4.extract_lane(x, 1) +
    <f64>f32x4.extract_lane(x, 2) +
    <f64>f32x4.extract_lane(x, 3)
  );
}

/** row += weight · one individual's doses */
export function addDoses(doses: u32, pairs: u32, row: u32, weight: f32): void {
  const lowHalf = i32x4.splat(15);
  const weights = f32x4.splat(weight);
  for (const end = doses + pairs; doses < end; doses += 4, row += VECTOR) {
    const both = loadDoses(doses);
    addProduct(row, weights, firstDoses(both, lowHalf));
    addProduct(row + 4 * pairs, weights, secondDoses(both));
  }
}

/** row · one individual's doses */
export function dotDoses(doses: u32, pairs: u32, row: u32): f64 {
  const lowHalf = i32x4.splat(15);
  let first = f32x4.splat(0);
  let second = f32x4.splat(0);
  for (const end = doses + pairs; doses < end; doses += 4, row += VECTOR) {
    const both = loadDoses(doses);
    first = plusProduct(first, v128.load(row), firstDoses(both, lowHalf));
    second = plusProduct(second, v128.load(row + 4 * pairs), secondDoses(both));
  }
  return sumOfLanes(f32x4.add(first, second));
}

/** Writes each column's Σ ancestry · frequency over the populations. */
function mix(ancestry: u32, k: u32, frequencies: u32, stride: u32, mixes: u32, end: u32): void {
  for (; mixes < end; mixes += 4 * VECTOR, frequencies += 4 * VECTOR) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = ancestry, row = frequencies; at < ancestry + 4 * k; at += 4, row += stride) {
      const weight = v128.load32_splat(at);
      a = plusProduct(a, weight, v128.load(row));
      b = plusProduct(b, weight, v128.load(row, 16));
      c = plusProduct(c, weight, v128.load(row, 32));
      d = plusProduct(d, weight, v128.load(row, 48));
    }
    v128.store(mixes, a);
    v128.store(mixes, b, 16);
    v128.store(mixes, c, 32);
    v128.store(mixes, d, 48);
  }
}

/** Replaces each mix by dose/mix. If `scored`, returns Σ dose · log₂ mix. */
function divide(doses: u32, half: i32, mixes: u32, end: u32, scored: bool): f64 {
  const lowHalf = i32x4.splat(15);
  let score = f32x4.splat(0);
  for (; mixes < end; mixes += VECTOR, doses += 4) {
    const dose = firstDoses(i32x4.shr_u(loadDoses(doses), half), lowHalf);
    const mixed = v128.load(mixes);
    if (scored) score = plusProduct(score, dose, inline.always(log2(mixed)));
    v128.store(mixes, f32x4.div(dose, mixed));
  }
  return sumOfLanes(score);
}

/** Adds weight · ratio to each column's sum, and returns Σ ratio · frequency. */
function credit(weight: v128, frequencies: u32, sums: u32, ratios: u32, end: u32): f64 {
  let even = f32x4.splat(0);
  let odd = even;
  for (; ratios < end; ratios += 2 * VECTOR, frequencies += 2 * VECTOR, sums += 2 * VECTOR) {
    const a = v128.load(ratios);
    const b = v128.load(ratios, 16);
    even = plusProduct(even, a, v128.load(frequencies));
    odd = plusProduct(odd, b, v128.load(frequencies, 16));
    addProduct(sums, weight, a);
    addProduct(sums + VECTOR, weight, b);
  }
  return sumOfLanes(f32x4.add(even, odd));
}

/**
 * Shares each copy among the populations in proportion to ancestry · frequency. The sums by
 * individual (doubles) still lack their factor of ancestry, and those by allele theirs of frequency.
 */
export function shareOut(
  doses: u32,
  individuals: u32,
  pairs: u32,
  k: u32,
  ancestries: u32,
  frequencies: u32,
  byIndividual: u32,
  byAllele: u32,
  scratch: u32,
  scored: bool,
): f64 {
  const stride = 8 * pairs;
  let score = 0.0;
  for (let pair: u32 = 0; pair < pairs; pair += BLOCK) {
    const end = scratch + 4 * min(BLOCK, pairs - pair);
    for (let half: u32 = 0; half <= 4; half += 4) {
      const column = 4 * pair + half * pairs;
      for (let i: u32 = 0; i < individuals; i++) {
        const ancestry = ancestries + 4 * k * i;
        inline.always(mix(ancestry, k, frequencies + column, stride, scratch, end));
        score += inline.always(divide(doses + i * pairs + pair, half, scratch, end, scored));
        for (let j: u32 = 0; j < k; j++) {
          const at = column + j * stride;
          const weight = v128.load32_splat(ancestry + 4 * j);
          const sum = byIndividual + 8 * (k * i + j);
          const own = inline.always(credit(weight, frequencies + at, byAllele + at, scratch, end));
          store<f64>(sum, load<f64>(sum) + own);
        }
      }
    }
  }
  return Math.LN2 * score;
}
