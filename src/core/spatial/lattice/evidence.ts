import { tabulate } from "../../numerics/arrays";
import { logSumExp, softmax } from "../../numerics/special";
import { sum } from "../../numerics/statistics";

/** The mean number of like pairs at one β, without fields. */
export interface Rung {
  mean: number;
  varianceOfMean: number;
}

const POINTS_PER_STEP = 64;

/**
 * The log Bayes factor of β ~ U(0, betaMax) against β = 0, without fields, from rungs that are
 * evenly spaced from 0 to `upTo`, beyond which the posterior is negligible. log Z(β) − log Z(0) is
 * the integral of the mean, taken as linear between rungs; the error is by the delta method.
 */
export function pathBayesFactor(
  likePairs: number,
  rungs: readonly Rung[],
  upTo: number,
  betaMax: number,
): { logBayesFactor: number; standardError: number } {
  const step = upTo / (rungs.length - 1);
  const ramp = (x: number) =>
    x <= -1 ? 0 : x <= 0 ? (1 + x) ** 2 / 2 : x < 1 ? 1 - (1 - x) ** 2 / 2 : 1;
  const places = tabulate(
    (rungs.length - 1) * POINTS_PER_STEP,
    (at) => (at + 0.5) / POINTS_PER_STEP,
  );
  const weightOf = (rung: number, place: number) => step * (ramp(place - rung) - ramp(-rung));
  const logRatios = places.map(
    (place) =>
      place * step * likePairs - sum(rungs.map(({ mean }, rung) => mean * weightOf(rung, place))),
  );
  const posterior = softmax(logRatios);
  const variances = rungs.map(
    ({ varianceOfMean }, rung) =>
      varianceOfMean * sum(places.map((place, at) => posterior[at] * weightOf(rung, place))) ** 2,
  );
  return {
    logBayesFactor: logSumExp(logRatios) + Math.log(step / POINTS_PER_STEP / betaMax),
    standardError: Math.sqrt(sum(variances)),
  };
}
