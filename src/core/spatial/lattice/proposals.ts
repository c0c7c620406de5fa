import { unwhiten, whiten, type Whitening } from "../../inference/warp-bridge/whitening";
import { drawLogGamma, drawNormal } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { sum } from "../../numerics/statistics";
import type { Point } from "./exchange";

/** Beyond the critical β the fields have exponential tails, in which a normal fit would stick. */
const DEGREES = 8;

const spanOf = (white: number[]) => DEGREES + sum(white.map((value) => value ** 2));

/**
 * A move that is reversible for a Student's t fit of the posterior: it draws the t's variance given
 * the point, and then takes an autoregressive step.
 */
export function proposeByShape(rng: Rng, shape: Whitening, from: Point) {
  const white = whiten(shape, from);
  const power = (DEGREES + from.length) / 2;
  const variance = spanOf(white) / (2 * Math.exp(drawLogGamma(rng, power)));
  // The auxiliary map adds noise that grows with the jump, so many parameters take shorter ones.
  const memory = Math.max(0, 1 - 2 / from.length);
  const spread = Math.sqrt(variance * (1 - memory ** 2));
  const next = white.map((value) => memory * value + spread * drawNormal(rng));
  const logAsymmetry = power * Math.log(spanOf(next) / spanOf(white));
  return { from, to: unwhiten(shape, next), logAsymmetry };
}

export function proposeAlongAxis(
  rng: Rng,
  shape: Whitening,
  from: Point,
  axis: number,
  step: number,
) {
  const white = whiten(shape, from);
  white[axis] += step * drawNormal(rng);
  return { from, to: unwhiten(shape, white) };
}
