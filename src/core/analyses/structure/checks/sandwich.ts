import { LANES } from "../../../genetics/chains/chains";
import type { Genotypes } from "../../../genetics/genotypes";
import type { ChainState } from "../../../genetics/gibbs-run";
import { sampleOf, type Sample } from "../../../genetics/sample";
import {
  bracket,
  forwardEstimate,
  MARGIN_IN_ERRORS,
  reverseEstimate,
  type AnnealedEstimate,
} from "../../../inference/sandwich";
import { bestBy, clamp, last, tabulate } from "../../../numerics/arrays";
import { TaskChain } from "../../chain";
import { alphaOf, driftPriorOf, stepCost, TASK_COST } from "../estimate";
import type { StructureOptions } from "../options";
import type { EvidenceRow, StructureResult } from "../result";
import type { Stage, StructureRun } from "./stage";
import { annealTask, onTwin, twinOf, twinSeedTask, type Pass, type TwinRecipe } from "./twin-tasks";

export interface SandwichRound extends Record<Pass, AnnealedEstimate> {
  steps: number;
  lower: number;
  upper: number;
}

export interface Sandwich {
  k: number;
  /** The α that generated the twin; null without admixture. */
  alpha: number | null;
  /** The F of each population that generated it; null with independent frequencies. */
  drifts: number[] | null;
  chains: number;
  /** The bracket of the twin's true log evidence, from the last round. */
  lower: number;
  upper: number;
  /** Whether it is narrow enough to test an estimate. */
  closed: boolean;
  /** What the run's own method and settings give on the twin. */
  estimate: Pick<EvidenceRow, "logEvidence" | "standardError" | "exactness" | "converged">;
  /** Where that lies against the bracket, up to its own error. */
  verdict: "inside" | "below" | "above";
  /** Annealing was much further from settling on the real data than on the twin. */
  realDataAreHarder: boolean;
  rounds: SandwichRound[];
}

const CHAINS = 16;
const FIRST_STEPS = 128;
/** For each step of the last round: three passes, and as much again for the shorter rounds. */
const SWEEPS_PER_STEP = 6 * CHAINS;
const [USUAL_K, USUAL_STEPS] = [3, 16_384];
const AIMED_WIDTH = 1.5;
const CLOSED_WIDTH = 2;
/** For all rounds together: a few minutes of one core. */
const DEFAULT_BUDGET_COST = 3e11;
/** Of the progress bar. */
const ANNEALING_SHARE = 0.8;

/** Unless the user chose: the likeliest K above 1, since K = 1 is the easy case. */
function kToCheck({ options }: Stage, evidence: readonly EvidenceRow[]): number {
  const open = evidence.filter(({ k }) => k > 1);
  return options.sandwichK ?? (open.length > 0 ? bestBy(open, (row) => row.logEvidence).k : 2);
}

/** The cost of one step of one chain, and the longest schedule allowed. */
function annealingPlan(sample: Sample, options: StructureOptions, k: number) {
  const admixed = options.model === "admixture";
  // With admixture a step also exchanges labels, which costs about as much as a sweep.
  const cost = stepCost({ sample, options }, k, admixed) * (admixed ? 2 : 1);
  const affordable = clamp(DEFAULT_BUDGET_COST / (SWEEPS_PER_STEP * cost), FIRST_STEPS, 2 ** 20);
  return { cost, mostSteps: options.sandwichSteps ?? affordable };
}

/** For the forecast of a run's time. */
export function annealingCost(sample: Sample, options: StructureOptions): number {
  const { cost, mostSteps } = annealingPlan(sample, options, options.sandwichK ?? USUAL_K);
  return SWEEPS_PER_STEP * cost * Math.min(mostSteps, USUAL_STEPS);
}

/** Doubles the length of the schedule until the bracket is narrow or the length is at its limit. */
async function annealRounds(stage: Stage, recipe: TwinRecipe): Promise<SandwichRound[]> {
  const sample = sampleOf(stage.data, recipe.lambda);
  const { cost, mostSteps } = annealingPlan(sample, stage.options, recipe.k);
  const perTask = Math.max(16, Math.floor(TASK_COST / LANES / cost));
  const rounds: SandwichRound[] = [];

  const runGroup = async (pass: Pass, steps: number, group: number) => {
    const chain = new TaskChain<Genotypes, ChainState[]>(stage, `anneal/${steps}/${pass}${group}`);
    const totals = tabulate(LANES, () => 0);
    for (let from = 0; from < steps; from += perTask) {
      const to = Math.min(steps, from + perTask);
      const input = { recipe, pass, count: LANES, steps, from, to, states: chain.checkpoint };
      const { logWeights } = await chain.next(annealTask, input);
      logWeights.forEach((logWeight, lane) => (totals[lane] += logWeight));
    }
    return totals;
  };
  const runPass = async (pass: Pass, steps: number) =>
    (await Promise.all(tabulate(CHAINS / LANES, (group) => runGroup(pass, steps, group)))).flat();

  for (let steps = Math.min(FIRST_STEPS, mostSteps); steps <= mostSteps; steps *= 2) {
    stage.progress(
      (ANNEALING_SHARE * rounds.length) / (1 + Math.log2(Math.max(1, mostSteps / FIRST_STEPS))),
      `Bracketing the evidence of a simulated twin, in ${steps} steps`,
    );
    const [up, down, real] = await Promise.all(
      (["forward", "reverse", "real"] as const).map((pass) => runPass(pass, steps)),
    );
    const [forward, reverse] = [forwardEstimate(up), reverseEstimate(down)];
    const { lower, upper } = bracket(forward, reverse);
    rounds.push({ steps, lower, upper, forward, reverse, real: forwardEstimate(real) });
    if (upper - lower <= AIMED_WIDTH) break;
  }
  return rounds;
}

export function verdictOn(
  { logEvidence, standardError }: Pick<EvidenceRow, "logEvidence" | "standardError">,
  { lower, upper }: { lower: number; upper: number },
): Sandwich["verdict"] {
  const margin = MARGIN_IN_ERRORS * standardError;
  if (logEvidence + margin < lower) return "below";
  return logEvidence - margin > upper ? "above" : "inside";
}

/** How far a typical forward chain of each round falls short of the last round's estimate. */
export const shortfalls = (rounds: readonly SandwichRound[], pass: "forward" | "real") =>
  rounds.map((round) => last(rounds)[pass].logEvidence - round[pass].chainMean);

/**
 * Brackets the true evidence of data simulated like the user's (Grosse et al. 2015), and runs
 * `estimateEvidence` on them as on any other data.
 */
export async function checkOnTwin(
  stage: Stage,
  evidence: readonly EvidenceRow[],
  estimateEvidence: (run: StructureRun) => Promise<StructureResult>,
): Promise<Sandwich> {
  const { options } = stage;
  const k = kToCheck(stage, evidence);
  const { seed } = await stage.perform(twinSeedTask, "twin-seed", {});
  const recipe = {
    seed,
    k,
    alpha: alphaOf(options),
    lambda: options.lambda,
    prior: driftPriorOf(options),
  };
  const twin = twinOf(stage.data, recipe);
  const rounds = await annealRounds(stage, recipe);
  const onTwinKey = (key: string) => `twin/${key}`;
  const result = await estimateEvidence({
    data: twin.genotypes,
    options: { ...options, k: [k] },
    perform: (task, key, input, continues) =>
      stage.perform(
        onTwin(task),
        onTwinKey(key),
        { recipe, input },
        continues && onTwinKey(continues),
      ),
    progress: ({ fraction }) =>
      stage.progress(
        ANNEALING_SHARE + (1 - ANNEALING_SHARE) * fraction,
        "Estimating the evidence of the simulated twin",
      ),
  });
  const [{ logEvidence, standardError, exactness, converged }] = result.evidence;
  const { lower, upper } = last(rounds);
  const logDrifts = twin.truth.drift?.logDrifts;
  return {
    k,
    alpha: recipe.alpha === 0 ? null : twin.truth.alpha,
    drifts: logDrifts ? Array.from(logDrifts, Math.exp) : null,
    chains: CHAINS,
    lower,
    upper,
    closed: upper - lower <= CLOSED_WIDTH,
    estimate: { logEvidence, standardError, exactness, converged },
    verdict: verdictOn({ logEvidence, standardError }, { lower, upper }),
    realDataAreHarder:
      last(shortfalls(rounds, "real")) > 1 + 2 * last(shortfalls(rounds, "forward")),
    rounds,
  };
}
