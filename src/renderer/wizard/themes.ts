import type { DatasetKind } from "../../core/formats/dataset";
import type { AnalysisDescription } from "../../main/server/api";

const GENETICS = "How are my samples related?";
const SPACE = "How are things arranged in space?";
const WITHOUT_FILE = "What would data from a model look like?";

/** For each kind of data, the broad question that its analyses answer, and what it is called. */
export const KINDS: Record<DatasetKind, { theme: string; needs: string }> = {
  genotypes: { theme: GENETICS, needs: "genotypes" },
  results: { theme: GENETICS, needs: "the output of runs" },
  points: { theme: SPACE, needs: "coordinates" },
  labels: { theme: SPACE, needs: "a grid of labels" },
  measurements: { theme: "Do my measurements fall into groups?", needs: "a column of numbers" },
};

/** Every analysis under its broad question, in the catalogue's order. */
export function groupByTheme(analyses: readonly AnalysisDescription[]) {
  const themeOf = ({ accepts }: AnalysisDescription) =>
    accepts === null ? WITHOUT_FILE : KINDS[accepts].theme;
  return [...new Set(analyses.map(themeOf))].map((theme) => ({
    theme,
    analyses: analyses.filter((analysis) => themeOf(analysis) === theme),
  }));
}
