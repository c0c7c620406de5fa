import type { ParameterSummary } from "../../inference/chain-summary";
import { InputError } from "../../input-error";
import { clamp } from "../../numerics/arrays";
import type { AuxiliaryDensity } from "../../spatial/strauss/auxiliary/chain";
import { WALL } from "../../spatial/strauss/model";
import { OutOfBudget } from "../../spatial/strauss/perfect";
import type { TabulatedPosterior } from "../../spatial/strauss/table/posterior";
import type { Kernel } from "./chain-task";
import { Chains } from "./chains";
import type { SamplerName } from "./result";
import { rounded, stageOf, type Prior, type StraussRun } from "./study";

export const EFFECTIVE_SIZE = 1000;
/** `auto` uses exact draws when a pilot's proposals stay below this load. */
const SAFE_LOAD = 3;
const FIRST_STEPS_PER_POINT = 50;
const MOST_DOUBLINGS = 4;
/** The paper's samplers accept only small steps: this many posterior standard deviations. */
const AUXILIARY_STEP = 0.3;

export interface Sampled {
  chains: Chains;
  sampler: SamplerName;
  approximateBecause: string | null;
  /** False when doubling the fallback's steps kept changing the posterior. */
  isSettled: boolean;
}

/** Whether two posteriors agree in mean and spread, within three standard errors. */
function agree(a: ParameterSummary, b: ParameterSummary): boolean {
  const error = Math.sqrt(1 / a.ess + 1 / b.ess);
  // The error of a log sd is that of the mean over √2 for a normal, and more for these skewed laws.
  return (
    Math.abs(a.mean - b.mean) < 3 * error * b.sd && Math.abs(Math.log(a.sd / b.sd)) < 3 * error
  );
}

class Sampling {
  constructor(
    private readonly run: StraussRun,
    private readonly prior: Prior,
    private readonly pilot: TabulatedPosterior,
  ) {}

  private chainsOf(key: string, kernel: Kernel, from: number): Chains {
    const report = stageOf(this.run, "Sampling the posterior", from, from === 0.4 ? 0.55 : 0.9);
    return new Chains(this.run, key, this.prior, this.pilot.mean, kernel, report);
  }

  private async finish(chains: Chains): Promise<Chains> {
    const { iterations } = this.run.options;
    if (iterations === undefined) await chains.reach(EFFECTIVE_SIZE);
    else if (chains.iterations === 0) await chains.extend(iterations);
    return chains;
  }

  private exchangeKernel(innerSteps: number | null): Kernel {
    const { steps } = this.run.options;
    const proposal = steps
      ? { onLogBeta: false, betaStep: steps[0], gammaStep: steps[1], correlation: 0 }
      : this.pilot.proposal;
    return { kind: "exchange", proposal, innerSteps };
  }

  private densityOf(name: AuxiliaryDensity["name"]): AuxiliaryDensity {
    if (name === "poisson") return { name };
    if (name === "fixed-strauss") return { name, at: this.pilot.mean };
    const { pommCells, pommMap } = this.run.options;
    const { width, height } = this.run.data.window;
    const cellsPerSide =
      pommCells ?? clamp(Math.round((10 * Math.max(width, height)) / this.prior.radius), 1, 400);
    // Any map is valid, so its seed need not follow the run's.
    return { name, cellsPerSide, map: pommMap, seed: 1 };
  }

  async exactly(sampler: Exclude<SamplerName, "approximate">): Promise<Sampled> {
    const { sd } = this.pilot;
    const steps = this.run.options.steps ?? [AUXILIARY_STEP * sd.beta, AUXILIARY_STEP * sd.gamma];
    const kernel: Kernel =
      sampler === "exchange"
        ? this.exchangeKernel(null)
        : { kind: "auxiliary", density: this.densityOf(sampler), steps };
    const chains = await this.finish(this.chainsOf(sampler, kernel, 0.41));
    return { chains, sampler, approximateBecause: null, isSettled: true };
  }

  /** Doubles the birth-death steps until that no longer changes the posterior. */
  async approximately(approximateBecause: string): Promise<Sampled> {
    const { iterations } = this.run.options;
    const firstSteps = FIRST_STEPS_PER_POINT * Math.max(20, this.run.data.x.length);
    const trial = async (doublings: number) => {
      const kernel = this.exchangeKernel(firstSteps * 2 ** doublings);
      const chains = this.chainsOf(`approximate${doublings}`, kernel, doublings === 0 ? 0.4 : 0.55);
      await (iterations === undefined
        ? chains.reach(EFFECTIVE_SIZE / 2)
        : chains.extend(iterations));
      return chains;
    };
    let shorter = await trial(0);
    for (let doublings = 1; ; doublings++) {
      const longer = await trial(doublings);
      const isSettled = agree(shorter.beta, longer.beta) && agree(shorter.gamma, longer.gamma);
      if (isSettled || doublings === MOST_DOUBLINGS) {
        return {
          chains: await this.finish(longer),
          sampler: "approximate",
          approximateBecause,
          isSettled,
        };
      }
      shorter = longer;
    }
  }
}

export async function samplePosterior(
  run: StraussRun,
  prior: Prior,
  pilot: TabulatedPosterior,
): Promise<Sampled> {
  const sampling = new Sampling(run, prior, pilot);
  const { sampler } = run.options;
  const instead = "so birth-death chains stood in for exact draws.";
  if (sampler === "approximate")
    return sampling.approximately(`The approximate sampler was chosen, ${instead}`);
  const priorLoad = prior.betaMax * Math.PI * prior.radius ** 2;
  if (sampler === "auto" && priorLoad > WALL && pilot.highestLoad > SAFE_LOAD) {
    return sampling.approximately(
      `The posterior reaches patterns too crowded to draw exactly (load ${rounded(pilot.highestLoad)}, where the limit is about ${WALL}), ${instead}`,
    );
  }
  try {
    return await sampling.exactly(sampler === "auto" ? "exchange" : sampler);
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
    const cause = `an exact draw at load ${rounded(error.load)} ran out of budget`;
    if (sampler === "auto")
      return sampling.approximately(`The run was restarted because ${cause}, ${instead}`);
    throw new InputError({
      cause: `${cause}; the cost explodes near a load of ${WALL}`,
      remedy: "Use --sampler auto or --sampler approximate.",
    });
  }
}

/** Takes finished chains on to that many iterations in all. */
export async function lengthen(chains: Chains, iterations: number): Promise<void> {
  if (iterations <= chains.iterations) return;
  try {
    await chains.extend(iterations - chains.iterations, iterations);
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
    throw new InputError({
      cause: `an exact draw at load ${rounded(error.load)} ran out of budget in the longer chains`,
      remedy: "Start a new run with --sampler approximate.",
    });
  }
}
