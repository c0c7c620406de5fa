import { tabulate } from "../../numerics/arrays";
import { gaussianSweeps } from "../../spatial/lattice/gaussian";
import { fullGrid, graphOf } from "../../spatial/lattice/map";
import { statisticsOf, type Statistics } from "../../spatial/lattice/model";
import { ExactSampler, type ExactMethod } from "../../spatial/lattice/samplers";
import { grouped } from "../../wording";
import type { Run, Task } from "../analysis";
import { TaskChain } from "../chain";
import { fallBack, memoryOf, TASK_WORK, unlessStalled } from "../lattice/drawing";
import type { SimulationOptions } from "./options";

export interface Simulation extends Statistics {
  pairs: number;
  sampler: SimulationOptions["sampler"];
  exactness: "exact" | "mcmc";
  converged: boolean;
  state: number[];
  warnings: string[];
}

type SimulationRun = Run<null, SimulationOptions, Simulation>;

/** Autocorrelation times that the second half of a chain must span. */
const LEAST_SPAN = 20;

const setUp = ({ size, labels, beta, fields = [] }: SimulationOptions) => ({
  graph: graphOf(fullGrid(size.columns, size.rows)),
  model: {
    beta,
    fields: tabulate(labels, (label) => (label === 0 ? 0 : (fields[label - 1] ?? 0))),
  },
});

export const exactTask: Task<
  null,
  SimulationOptions & { sampler: ExactMethod },
  Uint8Array | null
> = {
  name: "exact",
  run(_, options, rng) {
    const { graph, model } = setUp(options);
    return unlessStalled(() => new ExactSampler(graph, options.sampler).draw(rng, model));
  },
};

export const sweepsTask: Task<
  null,
  SimulationOptions & { state: Uint8Array | undefined },
  { checkpoint: Uint8Array; likePairs: number[] }
> = {
  name: "sweeps",
  run(_, options, rng) {
    const { graph, model } = setUp(options);
    const { labels, sweeps } = options;
    const state = options.state?.slice() ?? new Uint8Array(graph.size).map(() => rng.below(labels));
    const likePairs = tabulate(
      sweeps,
      () => statisticsOf(graph, gaussianSweeps(rng, graph, model, state, 1), labels).likePairs,
    );
    return { checkpoint: state, likePairs };
  },
};

async function drawBySweeps(run: SimulationRun) {
  const { size, labels, sweeps } = run.options;
  const perTask = Math.ceil(TASK_WORK / (8 * size.columns * size.rows * labels));
  const chain = new TaskChain<null, Uint8Array>(run, "sweeps");
  let trace: number[] = [];
  while (trace.length < sweeps) {
    run.progress({ message: "Sweeping the map", fraction: trace.length / sweeps });
    const input = { ...run.options, sweeps: Math.min(perTask, sweeps - trace.length) };
    const piece = await chain.next(sweepsTask, { ...input, state: chain.checkpoint });
    trace = trace.concat(piece.likePairs);
  }
  const late = trace.slice(sweeps / 2);
  return { state: chain.checkpoint!, converged: LEAST_SPAN * memoryOf(late) <= late.length };
}

export async function drawMap(run: SimulationRun): Promise<Simulation> {
  const { options } = run;
  const asked = options.sampler;
  const exact =
    asked === "gaussian"
      ? null
      : await run.perform(exactTask, "exact", { ...options, sampler: asked });
  const sampler = exact !== null || asked === "gaussian" ? asked : fallBack(options).sampler;
  const { state, converged } = exact ? { state: exact, converged: true } : await drawBySweeps(run);
  const { graph } = setUp(options);
  return {
    ...statisticsOf(graph, state, options.labels),
    pairs: graph.edges.length,
    sampler,
    exactness: exact ? "exact" : "mcmc",
    converged,
    state: [...state],
    warnings: [
      sampler !== asked && "The exact draw stalled, so this map comes from MCMC.",
      !converged &&
        `The chain had not settled after ${grouped(options.sweeps)} sweeps. Raise --sweeps.`,
    ].filter((warning) => warning !== false),
  };
}
