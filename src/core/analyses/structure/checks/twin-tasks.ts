import type { Genotypes } from "../../../genetics/genotypes";
import type { ChainState } from "../../../genetics/gibbs-run";
import { sampleOf } from "../../../genetics/sample";
import { anneal } from "../../../genetics/sandwich/anneal";
import {
  drawPriorState,
  simulateTwin,
  type Twin,
  type TwinModel,
} from "../../../genetics/sandwich/twin";
import { sigmoidPower } from "../../../inference/sandwich";
import { tabulate } from "../../../numerics/arrays";
import { seededRng } from "../../../numerics/random";
import type { Task } from "../../analysis";

/** All that a worker needs to simulate the same twin again, which spares sending or storing it. */
export interface TwinRecipe extends TwinModel {
  seed: number;
}

const latest = new WeakMap<Genotypes, { key: string; twin: Twin }>();

export function twinOf(original: Genotypes, recipe: TwinRecipe): Twin {
  const key = JSON.stringify(recipe);
  if (latest.get(original)?.key !== key) {
    latest.set(original, { key, twin: simulateTwin(seededRng(recipe.seed), original, recipe) });
  }
  return latest.get(original)!.twin;
}

export const twinSeedTask: Task<Genotypes, object, { seed: number }> = {
  name: "twin-seed",
  run: (_genotypes, _input, rng) => ({ seed: rng.word() }),
};

/** The same task on the twin's genotypes. It is told nothing of what generated them. */
export function onTwin<Input, Piece>(
  task: Task<Genotypes, Input, Piece>,
): Task<Genotypes, { recipe: TwinRecipe; input: Input }, Piece> {
  return {
    name: `twin-${task.name}`,
    run: (original, { recipe, input }, rng) =>
      task.run(twinOf(original, recipe).genotypes, input, rng),
  };
}

/** Forward and reverse on the twin. Real data have no exact draw, so they only go forward. */
export type Pass = "forward" | "reverse" | "real";

interface AnnealInput {
  recipe: TwinRecipe;
  pass: Pass;
  count: number;
  /** The whole schedule's length, and the stretch of it to take now. */
  steps: number;
  from: number;
  to: number;
  states: ChainState[] | undefined;
}

export const annealTask: Task<
  Genotypes,
  AnnealInput,
  { logWeights: number[]; checkpoint: ChainState[] }
> = {
  name: "anneal",
  run(original, { recipe, pass, count, steps, from, to, states }, rng) {
    const twin = twinOf(original, recipe);
    const genotypes = pass === "real" ? original : twin.genotypes;
    const isReverse = pass === "reverse";
    const starts =
      states ??
      tabulate(count, () => (isReverse ? twin.truth : drawPriorState(rng, genotypes, recipe)));
    const powers = tabulate(to - from + 1, (at) =>
      sigmoidPower(isReverse ? steps - from - at : from + at, steps),
    );
    const sample = sampleOf(genotypes, recipe.lambda);
    const { logWeights, states: reached } = anneal(sample, recipe, starts, powers, rng);
    // Nothing continues from the end, where the states would only fill the project file.
    return { logWeights, checkpoint: to < steps ? reached : [] };
  },
};
