import { unwhiten, whiten, type Whitening } from "../../inference/warp-bridge/whitening";
import { drawNormal } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { sum } from "../../numerics/statistics";
import type { Point } from "./exchange";

/** Random-walk steps get a chain out of tails that the fitted normal makes too thin. */
const WALK_SHARE = 0.2;
const WIDENING = 1.15;

/** A move that leaves a normal fit of the posterior unchanged, or else a random-walk step. */
export function proposeByShape(rng: Rng, shape: Whitening, from: Point) {
  const white = whiten(shape, from);
  if (rng.uniform() < WALK_SHARE) {
    const step = 1.7 / Math.sqrt(from.length);
    return {
      from,
      to: unwhiten(
        shape,
        white.map((value) => value + step * drawNormal(rng)),
      ),
    };
  }
  // The auxiliary map adds noise that grows with the jump, so many parameters take shorter ones.
  const memory = Math.max(0, 1 - 2 / from.length);
  const spread = WIDENING * Math.sqrt(1 - memory ** 2);
  const next = white.map((value) => memory * value + spread * drawNormal(rng));
  const logAsymmetry =
    sum(next.map((value, at) => value ** 2 - white[at] ** 2)) / (2 * WIDENING ** 2);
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
