// Logarithms of gamma functions over whole arrays, in double precision on two lanes, without
// branches. Every argument is shifted up by 6, where Stirling's series is good to 10⁻¹⁰.

const DOUBLES = memory.data<f64>([
  1.0, 0.7071067811865476, 0.6931471805599453, 4503599627370496.0, 4503599627371520.0, 0.5, 4.0,
  5.0, 6.0, 0.9189385332046728,
]);
/** 2/(2i + 1), from the highest power down. */
const ARTANH = memory.data<f64>([
  2.0 / 17,
  2.0 / 15,
  2.0 / 13,
  2.0 / 11,
  2.0 / 9,
  2.0 / 7,
  2.0 / 5,
  2.0 / 3,
  2.0,
]);
const STIRLING = memory.data<f64>([-1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12]);
const ONE: u32 = 0;
const ROOT_HALF: u32 = 1;
const LN2: u32 = 2;
const TWO_TO_52: u32 = 3;
const TWO_TO_52_PLUS_1024: u32 = 4;
const HALF: u32 = 5;
const FOUR: u32 = 6;
const FIVE: u32 = 7;
const SIX: u32 = 8;
const LOG_ROOT_2PI: u32 = 9;

function constant(index: u32): v128 {
  return v128.load64_splat(DOUBLES + 8 * index);
}

/** x · y + the coefficient at an address. */
function horner(x: v128, y: v128, address: usize): v128 {
  return f64x2.add(f64x2.mul(x, y), v128.load64_splat(address));
}

/** By the series of 2·artanh(s) with s = (m − 1)/(m + 1), for the mantissa m nearest 1. */
function log(x: v128): v128 {
  const whole = i64x2.shl(i64x2.shr_u(i64x2.sub(x, constant(ROOT_HALF)), 52), 52);
  const m = i64x2.sub(x, whole);
  // Adding the bits of 2 biases the exponent by 1024, and those of 2⁵² turn it into a float.
  const biased = i64x2.shr_u(i64x2.add(whole, f64x2.add(constant(ONE), constant(ONE))), 52);
  const exponent = f64x2.sub(v128.or(biased, constant(TWO_TO_52)), constant(TWO_TO_52_PLUS_1024));
  const s = f64x2.div(f64x2.sub(m, constant(ONE)), f64x2.add(m, constant(ONE)));
  const square = f64x2.mul(s, s);
  let series = horner(v128.load64_splat(ARTANH), square, ARTANH + 8);
  series = horner(horner(series, square, ARTANH + 16), square, ARTANH + 24);
  series = horner(horner(series, square, ARTANH + 32), square, ARTANH + 40);
  series = horner(horner(series, square, ARTANH + 48), square, ARTANH + 56);
  series = horner(series, square, ARTANH + 64);
  return f64x2.add(f64x2.mul(exponent, constant(LN2)), f64x2.mul(s, series));
}

/** x (x + 1) … (x + 5) */
function sixFactors(x: v128): v128 {
  const outer = f64x2.mul(x, f64x2.add(x, constant(FIVE)));
  return f64x2.mul(
    outer,
    f64x2.mul(f64x2.add(outer, constant(FOUR)), f64x2.add(outer, constant(SIX))),
  );
}

function stirlingRest(inverse: v128): v128 {
  const square = f64x2.mul(inverse, inverse);
  const series = horner(
    horner(v128.load64_splat(STIRLING), square, STIRLING + 8),
    square,
    STIRLING + 16,
  );
  return f64x2.mul(inverse, horner(series, square, STIRLING + 24));
}

/** Replaces each count by log Γ(base + count)/Γ(base), with base = scale · its value. */
export function logRisings(scale: f64, values: u32, counts: u32, bytes: u32): void {
  const one = constant(ONE);
  for (let at: u32 = 0; at < bytes; at += 16) {
    const base = f64x2.mul(f64x2.splat(scale), v128.load(values + at));
    const count = v128.load(counts + at);
    const start = f64x2.add(base, constant(SIX));
    const end = f64x2.add(start, count);
    const overStart = f64x2.div(one, start);
    const growth = f64x2.mul(count, overStart);
    const ratio = f64x2.add(one, growth);
    const overEnd = f64x2.div(one, end);
    // What rounding took from the ratio matters once a large base multiplies it.
    const lost = f64x2.mul(f64x2.sub(growth, f64x2.sub(ratio, one)), f64x2.mul(start, overEnd));
    const logRatio = f64x2.add(inline.always(log(ratio)), lost);
    const shift = f64x2.div(
      inline.always(sixFactors(base)),
      inline.always(sixFactors(f64x2.add(base, count))),
    );
    const leading = f64x2.add(
      f64x2.mul(f64x2.sub(start, constant(HALF)), logRatio),
      f64x2.mul(count, f64x2.sub(inline.always(log(end)), one)),
    );
    const rest = f64x2.sub(
      inline.always(stirlingRest(overEnd)),
      inline.always(stirlingRest(overStart)),
    );
    v128.store(counts + at, f64x2.add(f64x2.add(leading, rest), inline.always(log(shift))));
  }
}

/** Replaces each value by its log Γ. */
export function logGammas(values: u32, bytes: u32): void {
  for (let at = values; at < values + bytes; at += 16) {
    const x = v128.load(at);
    const start = f64x2.add(x, constant(SIX));
    const leading = f64x2.sub(
      f64x2.mul(f64x2.sub(start, constant(HALF)), inline.always(log(start))),
      start,
    );
    const rest = f64x2.add(
      inline.always(stirlingRest(f64x2.div(constant(ONE), start))),
      constant(LOG_ROOT_2PI),
    );
    v128.store(
      at,
      f64x2.sub(f64x2.add(leading, rest), inline.always(log(inline.always(sixFactors(x))))),
    );
  }
}

/** Replaces each value by its logarithm. */
export function logs(values: u32, bytes: u32): void {
  for (let at = values; at < values + bytes; at += 16)
    v128.store(at, inline.always(log(v128.load(at))));
}
