// The SIMD kernel without admixture. Its plain twin is unmixed-twin.ts, and unmixed.ts lays out
// its memory.
import { exp2, exponent, floatOne, integerOne, log2, mantissa } from "../../numerics/simd.as";
import { VECTOR, addCounts, drawUniforms, loadLabels, storeLabels, weigh } from "./lanes.as";

export { score, seed } from "./lanes.as";

/** A term is a row's offset, the individual's earlier copies in that row, and the row's prior. */
const TERM: u32 = 12;

let populations: u32;
let individuals: u32;
let stride: u32;
let terms: u32;
/** For each individual, the index of its first numerator term and its first denominator term. */
let spans: u32;
let sizeRow: u32;
/** By population size, log₂ of the factor of all fully typed loci: a rest and a whole part. */
let sizeFactors: u32;
/**
 * Where priors differ by chain and population: the bytes from a count to its prior. Otherwise 0.
 * A population's priors are followed by its own size factors, four chains to each size.
 */
let priorOffset: u32;
let uniforms: u32;
let wholeParts: u32;

export function configure(
  k: u32,
  n: u32,
  rowBytes: u32,
  termsAt: u32,
  spansAt: u32,
  sizeRowAt: u32,
  sizeFactorsAt: u32,
  scratch: u32,
  priorBytes: u32,
): void {
  priorOffset = priorBytes;
  populations = k;
  individuals = n;
  stride = rowBytes;
  terms = termsAt;
  spans = spansAt;
  sizeRow = sizeRowAt;
  sizeFactors = sizeFactorsAt;
  uniforms = scratch;
  wholeParts = scratch + n * VECTOR;
}

function termAddress(span: u32): u32 {
  return terms + TERM * load<u32>(spans + 4 * span);
}

/**
 * `own` is −1 in the lanes where this population counts the individual already. There the factors
 * run down from count − 1 instead of up from count, and xor turns e into −1 − e.
 */
function factor(term: u32, counts: u32, own: v128, varying: bool): v128 {
  const shift = v128.xor(v128.load32_splat(term, 4), own);
  const row = counts + load<u32>(term);
  const prior = varying ? v128.load(row + priorOffset) : v128.load32_splat(term, 8);
  return weigh(i32x4.add(v128.load(row), shift), prior);
}

/** The exponent that goes with the latest product. */
let productExponent = i32x4.splat(0);

/** The mantissa of a product of terms. The exponent is kept apart, so nothing overflows. */
function multiply(term: u32, end: u32, counts: u32, own: v128, varying: bool): v128 {
  let product = floatOne();
  let whole = i32x4.splat(0);
  for (; term + 4 * TERM <= end; term += 4 * TERM) {
    const left = f32x4.mul(
      inline.always(factor(term, counts, own, varying)),
      inline.always(factor(term + TERM, counts, own, varying)),
    );
    const right = f32x4.mul(
      inline.always(factor(term + 2 * TERM, counts, own, varying)),
      inline.always(factor(term + 3 * TERM, counts, own, varying)),
    );
    product = f32x4.mul(product, f32x4.mul(left, right));
    whole = i32x4.add(whole, exponent(product));
    product = mantissa(product);
  }
  for (; term < end; term += TERM) {
    product = f32x4.mul(product, inline.always(factor(term, counts, own, varying)));
  }
  productExponent = i32x4.add(whole, exponent(product));
  return mantissa(product);
}

function gather(table: u32, offsets: v128): v128 {
  let values = v128.load32_zero(table + i32x4.extract_lane(offsets, 0));
  values = v128.load32_lane(table + i32x4.extract_lane(offsets, 1), values, 1);
  values = v128.load32_lane(table + i32x4.extract_lane(offsets, 2), values, 2);
  return v128.load32_lane(table + i32x4.extract_lane(offsets, 3), values, 3);
}

function move(individual: u32, counts: u32, from: v128, to: v128): void {
  const first = termAddress(2 * individual);
  const end = termAddress(2 * individual + 2);
  let label = i32x4.splat(0);
  for (let k: u32 = 0; k < populations; k++, counts += stride) {
    const change = i32x4.sub(i32x4.eq(from, label), i32x4.eq(to, label));
    label = i32x4.add(label, integerOne());
    if (!v128.any_true(change)) continue;
    addCounts(counts + sizeRow, change);
    for (let term = first; term < end; term += TERM) addCounts(counts + load<u32>(term), change);
  }
}

/** Brings the counts from the labels in `counted` to those in `labels`. */
export function recount(counts: u32, labels: u32, counted: u32): void {
  for (let individual: u32 = 0; individual < individuals; individual++) {
    const at = 4 * individual;
    if (load<u32>(labels + at) === load<u32>(counted + at)) continue;
    move(individual, counts, loadLabels(counted + at), loadLabels(labels + at));
    store<u32>(counted + at, load<u32>(labels + at));
  }
}

/**
 * Writes log₂ of (A2) for each population, as a whole part and a rest, and returns the whole part
 * of the current population. Subtracting that keeps single precision enough at any number of loci.
 */
function predict(individual: u32, counts: u32, current: v128, rests: u32, varying: bool): v128 {
  const numerators = termAddress(2 * individual);
  const denominators = termAddress(2 * individual + 1);
  const end = termAddress(2 * individual + 2);
  let label = i32x4.splat(0);
  let base = i32x4.splat(0);
  for (let at: u32 = 0; at < populations * VECTOR; at += VECTOR, counts += stride) {
    const own = i32x4.eq(current, label);
    label = i32x4.add(label, integerOne());
    const size = i32x4.add(v128.load(counts + sizeRow), own);
    const entry = varying ? i32x4.add(i32x4.shl(size, 5), i32x4(0, 8, 16, 24)) : i32x4.shl(size, 3);
    const factors = varying ? counts + 2 * priorOffset : sizeFactors;
    let rest = inline.always(multiply(numerators, denominators, counts, own, varying));
    let whole = i32x4.add(inline.always(gather(factors + 4, entry)), productExponent);
    if (denominators < end) {
      rest = f32x4.div(rest, inline.always(multiply(denominators, end, counts, own, varying)));
      whole = i32x4.sub(whole, productExponent);
    }
    const sizeRest = inline.always(gather(factors, entry));
    v128.store(rests + at, f32x4.add(inline.always(log2(rest)), sizeRest));
    v128.store(wholeParts + at, whole);
    base = v128.or(base, v128.and(own, whole));
  }
  return base;
}

/** One sweep of (A4). It leaves each individual's cumulative weights in `weights`. */
export function sweep(
  counts: u32,
  labels: u32,
  counted: u32,
  powers: u32,
  reference: u32,
  weights: u32,
  backwards: bool,
): void {
  const power = v128.load(powers);
  const referencePower = f32x4.sub(floatOne(), power);
  const negligible = f32x4.splat(-100);
  const width = populations * VECTOR;
  drawUniforms(uniforms, individuals);
  for (let visit: u32 = 0; visit < individuals; visit++) {
    const individual = backwards ? individuals - 1 - visit : visit;
    const current = loadLabels(labels + 4 * individual);
    const row = weights + individual * width;
    const base = priorOffset
      ? inline.always(predict(individual, counts, current, row, true))
      : inline.always(predict(individual, counts, current, row, false));

    let top = f32x4.splat(-Infinity);
    for (let at: u32 = 0; at < width; at += VECTOR) {
      const logPredictive = weigh(i32x4.sub(v128.load(wholeParts + at), base), v128.load(row + at));
      const logWeight = f32x4.add(
        f32x4.mul(power, logPredictive),
        f32x4.mul(referencePower, v128.load(reference + individual * width + at)),
      );
      v128.store(row + at, logWeight);
      top = f32x4.pmax(top, logWeight);
    }
    let total = f32x4.splat(0);
    for (let at = row; at < row + width; at += VECTOR) {
      const logWeight = f32x4.pmax(f32x4.sub(v128.load(at), top), negligible);
      total = f32x4.add(total, inline.always(exp2(logWeight)));
      v128.store(at, total);
    }
    const threshold = f32x4.mul(total, v128.load(uniforms + visit * VECTOR));
    let drawn = i32x4.splat(0);
    for (let at = row; at < row + width - VECTOR; at += VECTOR) {
      drawn = i32x4.sub(drawn, f32x4.lt(v128.load(at), threshold));
    }
    if (!v128.any_true(v128.xor(drawn, current))) continue;
    inline.always(move(individual, counts, current, drawn));
    storeLabels(labels + 4 * individual, drawn);
  }
  memory.copy(counted, labels, 4 * individuals);
}
