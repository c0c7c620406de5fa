// The SIMD kernel for panels without admixture, eight columns at a time. Counts have 16 bits, and
// pools.ts lays out the memory. A copy that an individual lacks gives the bare prior as its factor,
// which is the same in every population and so drops out of (A4).
import { exponent, floatOne, mantissa } from "../../numerics/simd.as";

function withPrior(counts: v128, prior: v128): v128 {
  return f32x4.add(f32x4.convert_i32x4_s(counts), prior);
}

/** The product of eight counts' factors, in four lanes. */
function factors(counts: v128, lowPrior: v128, highPrior: v128): v128 {
  return f32x4.mul(
    withPrior(i32x4.extend_low_i16x8_u(counts), lowPrior),
    withPrior(i32x4.extend_high_i16x8_u(counts), highPrior),
  );
}

/** count + shift where the dose exceeds `above`, and 0 elsewhere. */
function shifted(count: v128, shift: v128, dose: v128, above: v128): v128 {
  return v128.and(i16x8.add(count, shift), i16x8.gt_s(dose, above));
}

function logOf(product: v128, whole: v128): f64 {
  const rest =
    <f64>f32x4.extract_lane(product, 0) *
    <f64>f32x4.extract_lane(product, 1) *
    <f64>f32x4.extract_lane(product, 2) *
    <f64>f32x4.extract_lane(product, 3);
  const doublings =
    i32x4.extract_lane(whole, 0) +
    i32x4.extract_lane(whole, 1) +
    i32x4.extract_lane(whole, 2) +
    i32x4.extract_lane(whole, 3);
  return Math.log(rest) + Math.LN2 * <f64>doublings;
}

/**
 * The log numerator of (A2), for at most two copies at a locus. `own` is −1 where the counts hold
 * the individual already, so that its factors run down from count − 1, and 0 otherwise.
 */
export function logNumerator(doses: u32, pairs: u32, counts: u32, lambda: f32, own: i32): f64 {
  const prior = f32x4.splat(lambda);
  const none = i16x8.splat(0);
  const one = i16x8.splat(1);
  const lowHalf = i16x8.splat(15);
  const firstShift = i16x8.splat(<i16>own);
  const secondShift = i16x8.splat(<i16>(own ^ 1));
  let product = floatOne();
  let whole = i32x4.splat(0);
  for (const end = doses + pairs; doses < end; doses += 8, counts += 16) {
    const both = v128.load8x8_u(doses);
    const a = v128.and(both, lowHalf);
    const b = i16x8.shr_u(both, 4);
    const ofA = v128.load(counts);
    const ofB = v128.load(counts + 2 * pairs);
    // A first copy of one allele and a second copy of the other never occur together.
    const left = v128.or(shifted(ofA, firstShift, a, none), shifted(ofB, secondShift, b, one));
    const right = v128.or(shifted(ofB, firstShift, b, none), shifted(ofA, secondShift, a, one));
    product = f32x4.mul(
      product,
      f32x4.mul(
        inline.always(factors(left, prior, prior)),
        inline.always(factors(right, prior, prior)),
      ),
    );
    whole = i32x4.add(whole, exponent(product));
    product = mantissa(product);
  }
  return logOf(product, whole);
}

/** The log denominator of (A2) over the loci at which individuals differ in their typed copies. */
export function logDenominator(typed: u32, loci: u32, counts: u32, priors: u32, own: i32): f64 {
  const none = i16x8.splat(0);
  const one = i16x8.splat(1);
  const firstShift = i16x8.splat(<i16>own);
  const secondShift = i16x8.splat(<i16>(own ^ 1));
  let product = floatOne();
  let whole = i32x4.splat(0);
  for (const end = typed + loci; typed < end; typed += 8, counts += 16, priors += 32) {
    const copies = v128.load8x8_u(typed);
    const count = v128.load(counts);
    const low = v128.load(priors);
    const high = v128.load(priors, 16);
    product = f32x4.mul(
      product,
      f32x4.mul(
        inline.always(factors(shifted(count, firstShift, copies, none), low, high)),
        inline.always(factors(shifted(count, secondShift, copies, one), low, high)),
      ),
    );
    whole = i32x4.add(whole, exponent(product));
    product = mantissa(product);
  }
  return logOf(product, whole);
}

/** Adds `by` times the half of each byte that starts at bit `half`. */
export function count(bytes: u32, columns: u32, counts: u32, half: i32, by: i32): void {
  const lowHalf = i16x8.splat(15);
  const sign = i16x8.splat(<i16>by);
  for (const end = bytes + columns; bytes < end; bytes += 8, counts += 16) {
    const copies = v128.and(i16x8.shr_u(v128.load8x8_u(bytes), half), lowHalf);
    v128.store(counts, i16x8.add(v128.load(counts), i16x8.mul(copies, sign)));
  }
}
