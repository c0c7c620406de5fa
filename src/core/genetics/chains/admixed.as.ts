// The SIMD kernel with admixture. Its plain twin is admixed-twin.ts, and admixed.ts lays out its
// memory.
import { exp2, exponent, floatOne, integerOne, log2, mantissa } from "../../numerics/simd.as";
import { VECTOR, addCounts, drawUniforms, loadLabels, storeLabels, weigh } from "./lanes.as";

export { score, seed } from "./lanes.as";

/** A copy's record: the offsets of its allele's, locus's and individual's rows, then Jλ. */
const RECORD: u32 = 16;

let populations: u32;
let copies: u32;
let stride: u32;
let lambda: f32;
let records: u32;
/** Batches of copies that share no individual and no locus: a size, then that many indices. */
let schedule: u32;
let scheduleEnd: u32;
let uniforms: u32;
let weights: u32;
/** Where priors differ by chain and population: the bytes from a count to its prior. Otherwise 0. */
let priorOffset: u32;

export function configure(
  k: u32,
  copyCount: u32,
  rowBytes: u32,
  frequencyPrior: f32,
  recordsAt: u32,
  scheduleAt: u32,
  scheduleLength: u32,
  uniformsAt: u32,
  weightsAt: u32,
  priorBytes: u32,
): void {
  priorOffset = priorBytes;
  populations = k;
  copies = copyCount;
  stride = rowBytes;
  lambda = frequencyPrior;
  records = recordsAt;
  schedule = scheduleAt;
  scheduleEnd = scheduleAt + 4 * scheduleLength;
  uniforms = uniformsAt;
  weights = weightsAt;
}

function move(copy: u32, counts: u32, from: v128, to: v128): void {
  const record = records + copy * RECORD;
  const allele = load<u32>(record);
  const locus = load<u32>(record, 4);
  const individual = load<u32>(record, 8);
  const step = stride;
  let label = i32x4.splat(0);
  for (const end = counts + populations * step; counts < end; counts += step) {
    const change = i32x4.sub(i32x4.eq(from, label), i32x4.eq(to, label));
    label = i32x4.add(label, integerOne());
    addCounts(counts + allele, change);
    addCounts(counts + locus, change);
    addCounts(counts + individual, change);
  }
}

/** Brings the counts from the labels in `counted` to those in `labels`. */
export function recount(counts: u32, labels: u32, counted: u32): void {
  for (let copy: u32 = 0; copy < copies; copy++) {
    const at = 4 * copy;
    if (load<u32>(labels + at) === load<u32>(counted + at)) continue;
    inline.always(move(copy, counts, loadLabels(counted + at), loadLabels(labels + at)));
    store<u32>(counted + at, load<u32>(labels + at));
  }
}

/** A row's count, without the copy itself where `own` is −1, plus its prior. */
function weighRow(row: u32, own: v128, shared: v128, varying: bool): v128 {
  return weigh(i32x4.add(v128.load(row), own), varying ? v128.load(row + priorOffset) : shared);
}

/** Writes (A5) for each population but the first, relative to the first, which saves one power. */
function predict(batch: u32, end: u32, counts: u32, labels: u32, varying: bool): void {
  const alleleBase = f32x4.splat(lambda);
  const step = stride;
  const countsEnd = counts + populations * step;
  for (let target = weights; batch < end; batch += 4) {
    const copy = load<u32>(batch);
    const record = records + copy * RECORD;
    const allele = load<u32>(record);
    const locus = load<u32>(record, 4);
    const locusBase = v128.load32_splat(record, 12);
    const current = loadLabels(labels + 4 * copy);
    let label = i32x4.splat(0);
    let own = i32x4.eq(current, label);
    const firstAbove = inline.always(weighRow(counts + allele, own, alleleBase, varying));
    const firstBelow = inline.always(weighRow(counts + locus, own, locusBase, varying));
    for (let table = counts + step; table < countsEnd; table += step, target += VECTOR) {
      label = i32x4.add(label, integerOne());
      own = i32x4.eq(current, label);
      const above = inline.always(weighRow(table + allele, own, alleleBase, varying));
      const below = inline.always(weighRow(table + locus, own, locusBase, varying));
      v128.store(target, f32x4.div(f32x4.mul(above, firstBelow), f32x4.mul(below, firstAbove)));
    }
  }
}

/** Two short loops overlap better in the processor than one long one. */
function raise(end: u32, power: v128): void {
  for (let at = weights; at < end; at += VECTOR) {
    v128.store(at, f32x4.mul(power, inline.always(log2(v128.load(at)))));
  }
  for (let at = weights; at < end; at += VECTOR) v128.store(at, inline.always(exp2(v128.load(at))));
}

/**
 * Draws from (A8). The current population comes last in the cumulative weights, so that the tiny
 * chance of leaving it at small α is compared near 0, where single precision resolves it.
 */
function draw(batch: u32, end: u32, counts: u32, labels: u32, alpha: v128): void {
  const step = stride;
  const width = (populations - 1) * VECTOR;
  const stay = i32x4.splat(<i32>populations);
  for (let row = weights, uniform = uniforms; batch < end; batch += 4) {
    const copy = load<u32>(batch);
    const current = loadLabels(labels + 4 * copy);
    let tally = counts + load<u32>(records + copy * RECORD, 8);
    let label = i32x4.splat(0);
    let own = i32x4.eq(current, label);
    let total = weigh(i32x4.add(v128.load(tally), own), alpha);
    const first = v128.andnot(total, own);
    let leaving = first;
    for (let at = row; at < row + width; at += VECTOR) {
      tally += step;
      label = i32x4.add(label, integerOne());
      own = i32x4.eq(current, label);
      const weight = f32x4.mul(v128.load(at), weigh(i32x4.add(v128.load(tally), own), alpha));
      total = f32x4.add(total, weight);
      leaving = f32x4.add(leaving, v128.andnot(weight, own));
      v128.store(at, leaving);
    }
    const threshold = f32x4.mul(total, v128.load(uniform));
    let drawn = i32x4.neg(f32x4.lt(first, threshold));
    for (const rowEnd = row + width; row < rowEnd; row += VECTOR) {
      drawn = i32x4.sub(drawn, f32x4.lt(v128.load(row), threshold));
    }
    v128.store(uniform, v128.bitselect(current, drawn, i32x4.eq(drawn, stay)));
    uniform += VECTOR;
  }
}

/** One sweep. The copies of a batch are independent given the rest, so they go stage by stage. */
export function sweep(counts: u32, labels: u32, counted: u32, powers: u32, alphas: u32): void {
  const power = v128.load(powers);
  const tempered = v128.any_true(f32x4.ne(power, floatOne()));
  for (let next = schedule; next < scheduleEnd;) {
    const size = load<u32>(next);
    const batch = next + 4;
    next = batch + 4 * size;
    drawUniforms(uniforms, size);
    if (priorOffset) inline.always(predict(batch, next, counts, labels, true));
    else inline.always(predict(batch, next, counts, labels, false));
    if (tempered) raise(weights + size * (populations - 1) * VECTOR, power);
    draw(batch, next, counts, labels, v128.load(alphas));
    for (let member: u32 = 0; member < size; member++) {
      const copy = load<u32>(batch + 4 * member);
      const drawn = v128.load(uniforms + member * VECTOR);
      inline.always(move(copy, counts, loadLabels(labels + 4 * copy), drawn));
      storeLabels(labels + 4 * copy, drawn);
    }
  }
  memory.copy(counted, labels, 4 * copies);
}

/**
 * Moves one count of a row from a to b where `fromA` is −1, and back where `fromB` is −1. Returns
 * the factor by which that changes the row's product of rising factorials.
 */
function transfer(a: u32, b: u32, fromA: v128, fromB: v128, base: v128): v128 {
  const leftInA = i32x4.add(v128.load(a), fromA);
  const leftInB = i32x4.add(v128.load(b), fromB);
  v128.store(a, i32x4.sub(leftInA, fromB));
  v128.store(b, i32x4.sub(leftInB, fromA));
  const inA = weigh(leftInA, priorOffset ? v128.load(a + priorOffset) : base);
  const inB = weigh(leftInB, priorOffset ? v128.load(b + priorOffset) : base);
  return f32x4.div(v128.bitselect(inB, inA, fromA), v128.bitselect(inB, inA, fromB));
}

/** The Metropolis move that exchanges labels a and b among one individual's copies. */
export function exchange(
  counts: u32,
  labels: u32,
  counted: u32,
  powers: u32,
  first: u32,
  end: u32,
  a: i32,
  b: i32,
): void {
  const tableA = counts + a * stride;
  const tableB = counts + b * stride;
  const labelA = i32x4.splat(a);
  const labelB = i32x4.splat(b);
  const alleleBase = f32x4.splat(lambda);
  let ratio = floatOne();
  let whole = i32x4.splat(0);
  for (let copy = first; copy < end; copy++) {
    const record = records + copy * RECORD;
    const allele = load<u32>(record);
    const locus = load<u32>(record, 4);
    const current = loadLabels(labels + 4 * copy);
    const inA = i32x4.eq(current, labelA);
    const inB = i32x4.eq(current, labelB);
    const locusBase = v128.load32_splat(record, 12);
    const above = inline.always(transfer(tableA + allele, tableB + allele, inA, inB, alleleBase));
    const below = inline.always(transfer(tableA + locus, tableB + locus, inA, inB, locusBase));
    ratio = f32x4.mul(ratio, f32x4.div(above, below));
    whole = i32x4.add(whole, exponent(ratio));
    ratio = mantissa(ratio);
  }
  drawUniforms(uniforms, 1);
  const logRatio = f32x4.mul(v128.load(powers), weigh(whole, inline.always(log2(ratio))));
  const accepted = f32x4.lt(inline.always(log2(v128.load(uniforms))), logRatio);

  const flip = v128.and(v128.xor(labelA, labelB), accepted);
  for (let copy = first; copy < end; copy++) {
    const record = records + copy * RECORD;
    const current = loadLabels(labels + 4 * copy);
    const inA = i32x4.eq(current, labelA);
    const inB = i32x4.eq(current, labelB);
    const backToB = v128.andnot(i32x4.sub(inA, inB), accepted);
    const backToA = i32x4.neg(backToB);
    addCounts(tableA + load<u32>(record), backToA);
    addCounts(tableB + load<u32>(record), backToB);
    addCounts(tableA + load<u32>(record, 4), backToA);
    addCounts(tableB + load<u32>(record, 4), backToB);
    storeLabels(labels + 4 * copy, v128.xor(current, v128.and(flip, v128.or(inA, inB))));
    store<u32>(counted + 4 * copy, load<u32>(labels + 4 * copy));
  }
  const individual = load<u32>(records + first * RECORD, 8);
  const inA = v128.load(tableA + individual);
  const inB = v128.load(tableB + individual);
  v128.store(tableA + individual, v128.bitselect(inB, inA, accepted));
  v128.store(tableB + individual, v128.bitselect(inA, inB, accepted));
}
