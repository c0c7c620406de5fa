import { InputError } from "../../input-error";
import type { Pattern } from "../../spatial/pattern";
import { grouped } from "../../wording";
import type { Analysis } from "../analysis";
import { chainTask } from "./chain-task";
import { conductStrauss } from "./conduct";
import { runEvidence, tableTask } from "./evidence";
import { observedTask, simulationsTask } from "./fit-check";
import { straussOptions, type StraussOptions } from "./options";
import { straussReport } from "./report";
import type { StraussResult } from "./result";
import { pseudolikelihoodTask, surveyTask } from "./survey";

const MOST_POINTS = 20_000;
/** Neighbours within the radius, on average. Repulsion among so many is not a Strauss matter. */
const MOST_NEIGHBOURS = 200;

function check({ x, window }: Pattern, { radius = 0, betaMax = Infinity }: StraussOptions): void {
  const points = x.length;
  if (points < 2 || points > MOST_POINTS) {
    throw new InputError({
      cause: `the model is fitted to between 2 and ${grouped(MOST_POINTS)} points, and this pattern has ${grouped(points)}`,
      remedy: points < 2 ? "Check the file and its columns." : "Cut out a smaller window.",
    });
  }
  if (points * Math.min(1, (Math.PI * radius ** 2) / window.area) > MOST_NEIGHBOURS) {
    throw new InputError({
      cause: `a radius of ${radius} would make over ${MOST_NEIGHBOURS} points neighbours of each point`,
      remedy: "Give it in the units of the coordinates, or leave --radius out.",
    });
  }
  if (betaMax * window.area < points / 10) {
    throw new InputError({
      cause: `with β at most ${betaMax}, this window would hold under a tenth of its ${points} points`,
      remedy: `Raise --beta-max above the intensity, ${(points / window.area).toPrecision(3)} per unit area, or leave it out.`,
    });
  }
}

export const strauss: Analysis<Pattern, StraussOptions, StraussResult> = {
  id: "strauss",
  title: "Repulsion between points",
  question: "How strongly, and how far, do these points repel each other?",
  accepts: "points",
  options: straussOptions,
  tasks: [surveyTask, pseudolikelihoodTask, tableTask, chainTask, simulationsTask, observedTask],
  check,
  conduct: conductStrauss,
  goals: { iterations: { more: "higher", reached: ({ iterations }) => iterations } },
  output: ({ chains: _chains, simulated: _simulated, ...summary }) => summary,
  evidence: (pattern, _options, result) => runEvidence(pattern, result),
  report: straussReport,
};
