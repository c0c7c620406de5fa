import { writeGrid } from "../../formats/labels/write";
import { InputError } from "../../input-error";
import { tabulate } from "../../numerics/arrays";
import { MOST_CELLS } from "../../spatial/lattice/map";
import { counted, grouped, listed, percent } from "../../wording";
import type { Analysis } from "../analysis";
import { labelMapFigure } from "../figures/label-map";
import { checkSampler } from "../lattice/drawing";
import { statisticsTable } from "../lattice/report/tables";
import { drawnBy, MODEL_SCALE, modelName } from "../lattice/report/wording";
import type { Report } from "../report";
import { cited } from "../sources";
import { drawMap, exactTask, sweepsTask, type Simulation } from "./draw";
import { simulationOptions, type SimulationOptions } from "./options";

function check(_: null, options: SimulationOptions): void {
  const { size, labels, fields } = options;
  const cells = size.columns * size.rows;
  if (cells < 2 || cells > MOST_CELLS) {
    throw new InputError({
      cause: `that would be ${counted(cells, "cell")}`,
      remedy: `Give a --size of 2 to ${grouped(MOST_CELLS)} cells.`,
    });
  }
  if (fields && fields.length !== labels - 1) {
    throw new InputError({
      cause: `${labels} labels take ${counted(labels - 1, "field")}, not ${fields.length}`,
      remedy: "Give --fields one number for each label but the first.",
    });
  }
  checkSampler(options, labels);
}

function report(_: null, options: SimulationOptions, result: Simulation): Report {
  const { size, beta, fields, sweeps } = options;
  const { exactness, converged, likePairs, pairs } = result;
  const grid = { ...size, cells: result.state };
  const labels = tabulate(options.labels, String);
  const shape = `${size.columns} × ${size.rows}`;
  const map = labelMapFigure(grid, labels, {
    id: "map",
    title: "The map",
    caption: `${shape} cells.`,
  });
  const table = statisticsTable(labels, [{ ...result, name: "Simulated" }]);
  return {
    headline: `A map of ${shape} cells with ${labels.length} labels and β = ${beta}, in which ${percent(likePairs / pairs)} of neighbours are alike.`,
    trust: {
      exactness,
      converged,
      text:
        exactness === "exact"
          ? "The map is a draw from the model itself, with no burn-in to trust."
          : "The map is the last state of a Markov chain, which follows the model only in the long run.",
    },
    sections: [{ title: "The simulation", figures: [map], tables: [table] }],
    attachments: [{ name: "map.csv", title: "The map, as CSV", text: writeGrid(grid) }],
    ...cited([
      `Demarc simulated a map of ${shape} cells from ${modelName(labels.length)}, ${MODEL_SCALE}.`,
      `β was ${beta}, ${fields ? `and the labels' fields were ${listed([0, ...fields])}` : "without fields"}.`,
      `The map was drawn ${drawnBy(result.sampler, labels.length, sweeps)}.`,
    ]),
  };
}

export const simulateLattice: Analysis<null, SimulationOptions, Simulation> = {
  id: "simulate lattice",
  title: "Simulate a map",
  question: "What would a patchy map look like?",
  accepts: null,
  options: simulationOptions,
  tasks: [exactTask, sweepsTask],
  check,
  conduct: drawMap,
  output: ({ state: _state, ...summary }) => summary,
  report,
};
