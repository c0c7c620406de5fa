import type { Whitening } from "../../inference/warp-bridge/whitening";
import { tabulate } from "../../numerics/arrays";
import { exchangeChance, modelAt, type Point, type Target } from "../../spatial/lattice/exchange";
import { gaussianSweeps } from "../../spatial/lattice/gaussian";
import { graphOf, stateOf, type LabelMap } from "../../spatial/lattice/map";
import { statisticsOf } from "../../spatial/lattice/model";
import { proposeAlongAxis, proposeByShape } from "../../spatial/lattice/proposals";
import { roughStart } from "../../spatial/lattice/pseudolikelihood";
import { drawSeries, ExactSampler, GaussianSampler } from "../../spatial/lattice/samplers";
import type { Task } from "../analysis";
import { memoryOf, TASK_WORK, unlessStalled, type Drawing } from "./drawing";
import type { SimulatedMap } from "./result";

const TUNED_ACCEPTANCE = 0.4;

export function targetOf(map: LabelMap, betaMax: number): Target {
  const graph = graphOf(map);
  return { graph, betaMax, observed: statisticsOf(graph, stateOf(map), map.labels.length) };
}

/** Gaussian sweeps start from the observed map, as in the double Metropolis–Hastings sampler. */
const samplerFor = (map: LabelMap, { sampler, sweeps }: Drawing, graph = graphOf(map)) =>
  sampler === "gaussian"
    ? new GaussianSampler(graph, stateOf(map), sweeps)
    : new ExactSampler(graph, sampler);

export const startTask: Task<
  LabelMap,
  { betaMax: number; dimension: number },
  ReturnType<typeof roughStart>
> = {
  name: "start",
  run: (map, { betaMax, dimension }) => roughStart(targetOf(map, betaMax), stateOf(map), dimension),
};

export interface ChainInput {
  betaMax: number;
  drawing: Drawing;
  shape: Whitening;
  from: Point;
  /** While tuning: the step along each axis of the shape. */
  steps: number[] | null;
  /** Iterations so far, and to stop at. A task may stop sooner. */
  done: number;
  length: number;
}

interface Stretch {
  points: Point[];
  steps: number[] | null;
  /** Summed over the iterations. */
  acceptance: number;
}

export const chainTask: Task<LabelMap, ChainInput, Stretch | null> = {
  name: "chain",
  run: (map, { betaMax, drawing, shape, from, done, length, ...input }, rng) =>
    unlessStalled(() => {
      const target = targetOf(map, betaMax);
      const sampler = samplerFor(map, drawing, target.graph);
      const steps = input.steps && [...input.steps];
      const points: Point[] = [];
      let [point, acceptance] = [from, 0];
      for (let at = done; at < length && sampler.work < TASK_WORK; at++) {
        const axis = at % point.length;
        const move = steps
          ? proposeAlongAxis(rng, shape, point, axis, steps[axis])
          : proposeByShape(rng, shape, point);
        const chance = exchangeChance(rng, target, sampler, move);
        if (rng.uniform() < chance) point = move.to;
        const gain = 1.5 / Math.sqrt(1 + at / point.length);
        if (steps) steps[axis] *= Math.exp(gain * (chance - TUNED_ACCEPTANCE));
        acceptance += chance;
        points.push(point);
      }
      return { points, steps, acceptance };
    }),
};

export const mapTask: Task<LabelMap, { drawing: Drawing; point: Point }, SimulatedMap | null> = {
  name: "map",
  run: (map, { drawing, point }, rng) =>
    unlessStalled(() => {
      const [graph, labels] = [graphOf(map), map.labels.length];
      const state = samplerFor(map, drawing, graph).draw(rng, modelAt(point, labels));
      return { beta: point[0], ...statisticsOf(graph, state, labels), state: [...state] };
    }),
};

/** The like pairs of up to `draws` maps without fields. */
export const rungTask: Task<LabelMap, { beta: number; draws: number }, number[] | null> = {
  name: "rung",
  run: (map, { beta, draws }, rng) =>
    unlessStalled(() => {
      const [graph, labels] = [graphOf(map), map.labels.length];
      const states = drawSeries(rng, graph, modelAt([beta], labels), draws, TASK_WORK);
      return states.map((state) => statisticsOf(graph, state, labels).likePairs);
    }),
};

/** How many Gaussian sweeps a map takes to forget its like pairs and its counts. */
export const memoryTask: Task<LabelMap, { point: Point; sweeps: number }, number> = {
  name: "memory",
  run(map, { point, sweeps }, rng) {
    const [graph, state, labels] = [graphOf(map), stateOf(map), map.labels.length];
    const model = modelAt(point, labels);
    const trace = tabulate(sweeps, () =>
      statisticsOf(graph, gaussianSweeps(rng, graph, model, state, 1), labels),
    );
    return Math.max(
      memoryOf(trace.map(({ likePairs }) => likePairs)),
      memoryOf(trace.map(({ counts }) => counts[0])),
    );
  },
};
