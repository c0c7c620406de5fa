import { argMax, clamp, tabulate } from "../../numerics/arrays";
import { logSumExp, softmax } from "../../numerics/special";
import { mean, sampleVariance, sum } from "../../numerics/statistics";
import type { Pattern } from "../../spatial/pattern";
import { splitCell, type RadiusCell } from "../../spatial/strauss/radii";
import {
  logPoissonIntegral,
  tabulatePosterior,
  type TabulatedPosterior,
} from "../../spatial/strauss/table/posterior";
import type { Task } from "../analysis";
import type { RunEvidence } from "../bayes-factors";
import type { StraussResult } from "./result";
import { rounded, stageOf, targetOf, type Prior, type StraussRun } from "./study";
import type { Survey } from "./survey";

export const tableTask: Task<Pattern, Prior, TabulatedPosterior> = {
  name: "table",
  run: (pattern, prior, rng) => tabulatePosterior(targetOf(pattern, prior), rng),
};

export const MOST_SHARE_AT_BOUND = 0.01;
const MOST_DOUBLINGS = 6;
/** The standard error wanted of the overall log Bayes factor. */
const PRECISION = 0.03;
/** The radii are refined, at most twice, while one of them holds more than this. */
const TOO_SHARP = 0.7;

export interface RadiusTables extends RadiusCell {
  tables: TabulatedPosterior[];
}

/** The Bayes factor at each radius, from replicate tables under one prior on β. */
export class RadiusEvidence {
  private constructor(
    private readonly run: StraussRun,
    readonly betaMax: number,
    public cells: RadiusTables[],
    private readonly tick: () => void,
  ) {}

  /** Chooses the bound on β and the radii. With `precisely`, it also settles the Bayes factors. */
  static async find(run: StraussRun, survey: Survey, precisely: boolean): Promise<RadiusEvidence> {
    const report = stageOf(run, "Weighing the evidence", 0.02, 0.4);
    let tables = 0;
    const tick = () => report(++tables / (tables + 20 + survey.cells.length));
    for (let doublings = 0; ; doublings++) {
      const betaMax = run.options.betaMax ?? rounded(survey.firstBetaMax) * 2 ** doublings;
      const cells = survey.cells.map((cell) => ({ ...cell, tables: [] }));
      const evidence = new RadiusEvidence(run, betaMax, cells, tick);
      await evidence.replicate(() => 1);
      const isFixed = run.options.betaMax !== undefined || doublings === MOST_DOUBLINGS;
      if (!isFixed && evidence.shareAtBound > MOST_SHARE_AT_BOUND) continue;
      if (cells.length > 1) await evidence.refineRadii(survey.resolution);
      if (precisely || cells.length > 1) await evidence.sharpen();
      return evidence;
    }
  }

  /** Brings each radius up to the wanted number of tables. */
  private async replicate(wanted: (cell: RadiusTables, at: number) => number): Promise<void> {
    const { run, betaMax } = this;
    const counts = this.cells.map(wanted);
    await Promise.all(
      this.cells.map(async ({ radius, tables }, at) => {
        const more = tabulate(Math.max(0, counts[at] - tables.length), async (extra) => {
          const key = `table/${betaMax}/${radius}/${tables.length + extra}`;
          const table = await run.perform(tableTask, key, { radius, betaMax });
          this.tick();
          return table;
        });
        tables.push(...(await Promise.all(more)));
      }),
    );
  }

  private async refineRadii(resolution: number): Promise<void> {
    for (let level = 0; level < 2 && Math.max(...this.probabilities) > TOO_SHARP; level++) {
      const mode = argMax(this.probabilities);
      this.cells = this.cells.flatMap((cell, at) =>
        (Math.abs(at - mode) <= 1 ? splitCell(cell, resolution) : [cell]).map((part) => {
          return { ...part, tables: part.radius === cell.radius ? cell.tables : [] };
        }),
      );
      await this.replicate(() => 1);
    }
  }

  /** The numbers of tables are set from a first batch, so that stopping cannot favour luck. */
  private async sharpen(): Promise<void> {
    const first = this.probabilities;
    await this.replicate((_, at) => (first[at] > 1e-3 ? 8 : this.run.data.x.length < 300 ? 4 : 2));
    const shares = this.probabilities;
    const spreads = this.cells.map((cell) => this.errorOf(cell) * Math.sqrt(cell.tables.length));
    const spread = sum(spreads.map((own, at) => shares[at] * own));
    // A Bayes factor of e³⁰ needs no second decimal.
    const precision = Math.max(PRECISION, 0.002 * Math.abs(this.logBayesFactor));
    const most = clamp(2e4 / this.run.data.x.length, 8, 100);
    const total = Math.min(most, (spread / precision) ** 2);
    await this.replicate((_, at) => Math.ceil(shares[at] * total));
  }

  private get logMasses(): number[] {
    const range = sum(this.cells.map(({ width }) => width));
    return this.cells.map((cell) => logBayesFactorOf(cell) + Math.log(cell.width / range));
  }

  get probabilities(): number[] {
    return softmax(this.logMasses);
  }

  /** Averaged over the radii. */
  get logBayesFactor(): number {
    return logSumExp(this.logMasses);
  }

  /** A few tables can agree by chance, so their variance is never taken below the radii's mean. */
  errorOf(cell: RadiusTables): number {
    const varianceOf = ({ tables }: RadiusTables) =>
      sampleVariance(tables.map((table) => table.logBayesFactor));
    return Math.sqrt(
      Math.max(varianceOf(cell), mean(this.cells.map(varianceOf))) / cell.tables.length,
    );
  }

  get standardError(): number {
    const shares = this.probabilities;
    return Math.hypot(...this.cells.map((cell, at) => shares[at] * this.errorOf(cell)));
  }

  get shareAtBound(): number {
    const atBound = ({ tables }: RadiusTables) => mean(tables.map((table) => table.shareAtBound));
    return sum(this.probabilities.map((share, at) => share * atBound(this.cells[at])));
  }

  /** The radius with the highest posterior density. */
  get mode(): RadiusTables {
    return this.cells[argMax(this.cells.map(logBayesFactorOf))];
  }
}

/** The Bayes factor is against randomness under the run's own prior on β, whose evidence is put back. */
export function runEvidence(pattern: Pattern, result: StraussResult): RunEvidence {
  const { logBayesFactor, logBayesFactorError: standardError, betaMax, converged } = result;
  if (logBayesFactor === null || standardError === null) {
    return { unavailable: "has no evidence. Run it with the automatic sampler." };
  }
  const ofRandomness = logPoissonIntegral(targetOf(pattern, result)) - Math.log(betaMax);
  const logEvidence = logBayesFactor + ofRandomness;
  return {
    models: [{ name: "the Strauss model", logEvidence, standardError, converged }],
    priorBounds: { "--beta-max": betaMax },
  };
}

export const logBayesFactorOf = ({ tables }: RadiusTables): number =>
  mean(tables.map((table) => table.logBayesFactor));
