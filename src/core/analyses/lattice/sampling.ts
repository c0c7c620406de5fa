import { summariseChains, type ParameterSummary } from "../../inference/chain-summary";
import { fitWhitening, type Whitening } from "../../inference/warp-bridge/whitening";
import { clamp, last, tabulate } from "../../numerics/arrays";
import { sum } from "../../numerics/statistics";
import type { Point } from "../../spatial/lattice/exchange";
import type { LabelMap } from "../../spatial/lattice/map";
import type { Run } from "../analysis";
import type { Drawing } from "./drawing";
import type { LatticeOptions } from "./options";
import type { LatticeResult } from "./result";
import { chainTask, startTask } from "./tasks";

export type LatticeRun = Run<LabelMap, LatticeOptions, LatticeResult>;

const CHAINS = 8;
/** Iterations of each chain per parameter, in the discarded rounds. The last uses the final moves. */
const TUNING_ROUNDS = [15, 15, 15, 50];
/** Per effective draw that is asked for. */
const MOST_ITERATIONS = 300;

export interface Posterior {
  chains: Point[][];
  summaries: ParameterSummary[];
  acceptance: number;
  /** Lengthens the chains until that many draws are effective. Null if a draw stalls. */
  reach(effectiveDraws: number): Promise<Posterior | null>;
}

export const dimensionOf = ({ labels }: LabelMap, { noField }: LatticeOptions): number =>
  noField ? 1 : labels.length;

/** A rough count, for the forecast and the first round. */
export const iterationsPerDraw = (dimension: number): number => 1 + 3 * dimension;

/** A round in which some parameter never moved took steps that were too long. */
function refitted(shape: Whitening, points: Point[]): Whitening {
  const fitted = fitWhitening(points);
  if (fitted.factor.every((row, at) => row[at] > 1e-3 * shape.factor[at][at])) return fitted;
  return { ...fitted, factor: shape.factor.map((row) => row.map((entry) => entry / 4)) };
}

/** Tunes the moves, then runs the chains until they are long enough. Null if a draw stalls. */
export async function samplePosterior(
  run: LatticeRun,
  drawing: Drawing,
): Promise<Posterior | null> {
  const { betaMax } = run.options;
  const dimension = dimensionOf(run.data, run.options);
  const start = await run.perform(startTask, `${drawing.sampler}/start`, { betaMax, dimension });
  let shape: Whitening = {
    centre: start.point,
    factor: start.spreads.map((spread, row) =>
      tabulate(row + 1, (at) => (at === row ? spread : 0)),
    ),
  };
  const positions = tabulate(CHAINS, () => start.point);
  let rounds = 0;

  async function advance(length: number, isTuning: boolean, report: (added: number) => void) {
    const key = `${drawing.sampler}/${rounds++}`;
    const chains = await Promise.all(
      positions.map(async (_, chain) => {
        let steps: number[] | null = isTuning ? tabulate(dimension, () => 1.5) : null;
        const kept = { points: [] as Point[], acceptance: 0 };
        while (kept.points.length < length) {
          const done = kept.points.length;
          const input = { betaMax, drawing, shape, from: positions[chain], steps, done, length };
          const stretch: Awaited<ReturnType<typeof chainTask.run>> = await run.perform(
            chainTask,
            `${key}/${chain}/${done}`,
            input,
          );
          if (stretch === null) return null;
          [positions[chain], steps] = [last(stretch.points), stretch.steps];
          kept.points = kept.points.concat(stretch.points);
          kept.acceptance += stretch.acceptance;
          report(stretch.points.length);
        }
        return kept;
      }),
    );
    return chains.every((chain) => chain !== null) ? chains : null;
  }

  let [tuned, drawn] = [0, 0];
  for (const [round, length] of TUNING_ROUNDS.entries()) {
    const stretches = await advance(
      length * dimension,
      round < TUNING_ROUNDS.length - 1,
      (added) => {
        tuned += added / (CHAINS * dimension * sum(TUNING_ROUNDS));
        run.progress({ message: "Finding the posterior", fraction: 0.15 * tuned });
      },
    );
    if (stretches === null) return null;
    shape = refitted(
      shape,
      stretches.flatMap(({ points }) => points.slice(points.length / 4)),
    );
  }

  let chains = tabulate(CHAINS, (): Point[] => []);
  let acceptance = 0;

  async function reach(effectiveDraws: number): Promise<Posterior | null> {
    const longest = Math.ceil((MOST_ITERATIONS * effectiveDraws) / CHAINS);
    const usual = Math.ceil((iterationsPerDraw(dimension) * effectiveDraws) / CHAINS);
    for (let length = Math.max(usual, chains[0].length); ;) {
      const stretches = await advance(length - chains[0].length, false, (added) => {
        const fraction = 0.15 + (0.75 * (drawn += added)) / (CHAINS * length);
        run.progress({ message: "Sampling the posterior", fraction });
      });
      if (stretches === null) return null;
      chains = chains.map((chain, at) => chain.concat(stretches[at].points));
      acceptance += sum(stretches.map((stretch) => stretch.acceptance));
      const summaries = tabulate(dimension, (at) =>
        summariseChains(chains.map((chain) => chain.map((point) => point[at]))),
      );
      const least = Math.min(...summaries.map(({ ess }) => ess));
      if (least >= effectiveDraws || length >= longest) {
        return { chains, summaries, acceptance: acceptance / (CHAINS * length), reach };
      }
      // The moves change only between these few rounds, and each set leaves the posterior unchanged.
      shape = refitted(shape, chains.flat());
      length = Math.min(
        longest,
        Math.ceil(length * clamp((1.08 * effectiveDraws) / least, 1.1, 4)),
      );
    }
  }
  return reach(run.options.effectiveDraws);
}
