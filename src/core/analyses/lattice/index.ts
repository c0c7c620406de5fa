import { InputError } from "../../input-error";
import { graphOf, MOST_CELLS, stateOf, type LabelMap } from "../../spatial/lattice/map";
import { grouped, quoted } from "../../wording";
import type { Analysis } from "../analysis";
import { conductLattice } from "./conduct";
import { checkSampler } from "./drawing";
import { latticeOptions, type LatticeOptions } from "./options";
import { latticeReport } from "./report";
import type { LatticeResult } from "./result";
import { dimensionOf, iterationsPerDraw } from "./sampling";
import { chainTask, mapTask, memoryTask, rungTask, startTask } from "./tasks";

/** For each cell of an exact map, at β = 0.5 and near the critical β. */
const SECONDS_PER_CELL = { usual: 1e-6, critical: 2e-5 };

function check(map: LabelMap, options: LatticeOptions): void {
  const { size, edges } = graphOf(map);
  if (map.labels.length < 2) {
    throw new InputError({
      cause: `every cell has the label ${quoted(map.labels[0])}, and patches take two labels or more`,
      remedy: "Give absences a label of their own, such as 0: an empty cell is outside the map.",
    });
  }
  if (edges.length === 0) {
    throw new InputError({
      cause: "no two cells of the map share a side",
      remedy: "Remove any empty rows or columns between the cells.",
    });
  }
  if (size > MOST_CELLS) {
    throw new InputError({
      cause: `the map has ${grouped(size)} cells, and the limit is ${grouped(MOST_CELLS)}`,
      remedy: "Cut out a part of it, or use larger cells.",
    });
  }
  checkSampler(options, map.labels.length);
}

export const lattice: Analysis<LabelMap, LatticeOptions, LatticeResult> = {
  id: "lattice",
  title: "Patchiness of a map",
  question: "How patchy is this map?",
  accepts: "labels",
  options: latticeOptions,
  tasks: [startTask, chainTask, mapTask, rungTask, memoryTask],
  check,
  forecast(map, options) {
    const maps = 1.5 * options.effectiveDraws * iterationsPerDraw(dimensionOf(map, options));
    const cells = maps * stateOf(map).length;
    const slow = cells * SECONDS_PER_CELL.critical;
    const isExact = options.sampler !== "gaussian";
    return { seconds: isExact ? cells * SECONDS_PER_CELL.usual : slow, secondsIfSlow: slow };
  },
  conduct: conductLattice,
  output: ({ chains: _chains, simulated: _simulated, ...summary }) => summary,
  goals: { effectiveDraws: { more: "higher", reached: (_, { effectiveDraws }) => effectiveDraws } },
  evidence: (_map, { betaMax }, { logEvidence, standardError, converged }) =>
    logEvidence === null || standardError === null
      ? { unavailable: "has no evidence. Run it with --no-field and an exact sampler." }
      : {
          models: [{ name: "the Potts model", logEvidence, standardError, converged }],
          priorBounds: { "--beta-max": betaMax },
        },
  report: latticeReport,
};
