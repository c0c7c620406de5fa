import { sum } from "../numerics/statistics";

/** A model with less of the posterior than this is not named on its own. */
const WORTH_NAMING = 0.01;
const MOST_NAMED = 4;
const DECISIVE = 0.95;
/** Two such errors move a probability by 20 points. */
const TOO_ROUGH = 0.1;

/** Whether Monte Carlo error leaves the probabilities too uncertain to quote. */
export const isTooRough = (rows: readonly { probabilityError: number }[]): boolean =>
  rows.some(({ probabilityError }) => probabilityError > TOO_ROUGH);

/** Sorts a posterior over models into the parts that a headline speaks of. */
export function ranked<Row extends { probability: number }>(rows: readonly Row[]) {
  const [best, ...others] = [...rows].sort((a, b) => b.probability - a.probability);
  const rivals = others.filter((row) => row.probability >= WORTH_NAMING).slice(0, MOST_NAMED - 1);
  const rest = others.slice(rivals.length);
  return {
    best,
    isDecisive: best.probability >= DECISIVE,
    rivals,
    rest,
    restProbability: sum(rest.map(({ probability }) => probability)),
  };
}
