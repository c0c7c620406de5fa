// The inner loop of `fitAncestral` in guide.ts, which explains it. Single precision serves, because
// any shapes make a valid reference or proposal.
import { floatOne, log2 } from "../../numerics/simd.as";

/** Adds one population's slope and curvature for each allele. All arrays hold 32-bit floats. */
export function addPopulation(
  concentration: f32,
  frequencies: u32,
  counts: u32,
  slopes: u32,
  curvatures: u32,
  bytes: u32,
): void {
  const theta = f32x4.splat(concentration);
  const half = f32x4.splat(0.5);
  const ln2 = f32x4.splat(Mathf.LN2);
  const small = f32x4.splat(0.01);
  for (let at: u32 = 0; at < bytes; at += 16) {
    const count = v128.load(counts + at);
    const first = f32x4.pmin(count, floatOne());
    const rest = f32x4.sub(count, first);
    const x = f32x4.mul(theta, v128.load(frequencies + at));
    const start = f32x4.add(x, half);
    const ratio = f32x4.div(rest, start);
    const logGrowth = v128.bitselect(
      f32x4.mul(ratio, f32x4.sub(floatOne(), f32x4.mul(half, ratio))),
      f32x4.mul(ln2, inline.always(log2(f32x4.add(floatOne(), ratio)))),
      f32x4.lt(ratio, small),
    );
    const slope = f32x4.add(first, f32x4.mul(x, logGrowth));
    const bend = f32x4.mul(f32x4.mul(x, ratio), f32x4.div(x, f32x4.add(start, rest)));
    v128.store(slopes + at, f32x4.add(v128.load(slopes + at), slope));
    v128.store(curvatures + at, f32x4.add(v128.load(curvatures + at), f32x4.add(first, bend)));
  }
}
