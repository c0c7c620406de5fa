import { InputError } from "../../input-error";
import { gridOption, type ValuesOf } from "../../options";
import type { Pattern } from "../../spatial/pattern";
import { countQuadrats, type GridSize } from "../../spatial/quadrat/counts";
import { EVENNESS, logBayesFactorAt, logBayesFactorOf } from "../../spatial/quadrat/evidence";
import type { Analysis, Task } from "../analysis";
import { quadratReport } from "./report";
import type { QuadratResult } from "./result";

const options = {
  grid: gridOption(50, {
    label: "Grid",
    help: "Columns by rows of quadrats; only changes in intensity over a quadrat's size or more can show.",
    initial: "3x3",
  }),
};

const countTask: Task<Pattern, GridSize, QuadratResult> = {
  name: "quadrats",
  run(pattern, grid) {
    const quadrats = countQuadrats(pattern, grid);
    const points = pattern.x.length;
    const sparse =
      "There are fewer points than quadrats, so the counts say little either way. Try a coarser --grid.";
    return {
      points,
      grid,
      logBayesFactor: logBayesFactorOf(quadrats),
      byKappa: EVENNESS.map((kappa) => ({
        kappa,
        logBayesFactor: logBayesFactorAt(quadrats, kappa),
      })),
      quadrats,
      exactness: "exact",
      warnings: points < quadrats.length ? [sparse] : [],
    };
  },
};

export const quadrat: Analysis<Pattern, ValuesOf<typeof options>, QuadratResult> = {
  id: "quadrat",
  title: "Evenness of intensity",
  question: "Are the points equally dense everywhere?",
  accepts: "points",
  options,
  tasks: [countTask],
  check(pattern, { grid }) {
    if (pattern.x.length < 2) {
      throw new InputError({
        cause: "counts cannot be compared with fewer than 2 points",
        remedy: "Check the file, its columns and the window.",
      });
    }
    if (grid.columns * grid.rows < 2) {
      throw new InputError({
        cause: "one quadrat leaves nothing to compare",
        remedy: "Give a --grid of 2x1 or finer.",
      });
    }
  },
  conduct: (run) => run.perform(countTask, "quadrats", run.options.grid),
  // Even intensity is the same model on every grid, so the factors against it can be divided.
  evidence: (_pattern, _options, { logBayesFactor: logEvidence }) => ({
    models: [{ name: "uneven intensity", logEvidence, standardError: 0, converged: true }],
  }),
  report: (pattern, _, result) => quadratReport(pattern, result),
};
