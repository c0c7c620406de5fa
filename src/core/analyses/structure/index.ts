import type { Genotypes } from "../../genetics/genotypes";
import { sampleOf } from "../../genetics/sample";
import type { Analysis } from "../analysis";
import { conductStructure } from "./conduct";
import { alphaOf, driftPriorOf } from "./estimate";
import { canEnumerate, enumerationTask, refuseCorrelated, refuseEnumeration } from "./exact";
import { forecastStructure } from "./forecast";
import { structureGoals } from "./goals";
import { structureOptions, type StructureOptions } from "./options";
import { rungsTask } from "./published";
import { structureReport } from "./report";
import { isBound } from "./report/bounds";
import { structureBundles } from "./report/bundles";
import { ancestryViewOptions, checkView, type AncestryView } from "./report/view";
import type { StructureResult } from "./result";
import { correlatedModesTask } from "./searches";
import { structureShards } from "./shards";
import { checkStages, conductWithStages, withStageTasks } from "./checks/stages";
import {
  admixedStartTask,
  ancestryTask,
  atomsTask,
  measureTask,
  modesTask,
  pilotTask,
} from "./tasks";
import { checkVariational, variationalTask } from "./variational";

export const structure: Analysis<Genotypes, StructureOptions, StructureResult, AncestryView> = {
  id: "structure",
  title: "Population structure",
  question: "How many populations are in these genotypes, and who belongs to which?",
  accepts: "genotypes",
  options: structureOptions,
  tasks: withStageTasks([
    enumerationTask,
    rungsTask,
    atomsTask,
    modesTask,
    correlatedModesTask,
    admixedStartTask,
    pilotTask,
    measureTask,
    ancestryTask,
    variationalTask,
  ]),
  check(genotypes, options) {
    checkStages(genotypes, options);
    checkVariational(sampleOf(genotypes, options.lambda), options);
    if (options.method !== "exact") return;
    if (driftPriorOf(options)) throw refuseCorrelated();
    const [sample, alpha] = [sampleOf(genotypes, options.lambda), alphaOf(options)];
    const tooLarge = options.k.find((k) => k > 1 && !canEnumerate(sample, alpha, k));
    if (tooLarge !== undefined) throw refuseEnumeration(sample, alpha, tooLarge);
  },
  forecast: forecastStructure,
  shards: structureShards,
  conduct: (run) => conductWithStages(run, conductStructure),
  goals: structureGoals,
  evidence: (_genotypes, _options, { evidence }) =>
    evidence.some(isBound)
      ? { unavailable: "has only a lower bound on its evidence. Its warning says how to get more." }
      : { models: evidence.map((row) => ({ ...row, name: `K = ${row.k}` })) },
  view: {
    options: ancestryViewOptions,
    check: ({ labels, populations }, { k }, view) =>
      checkView(view, k, populations ?? labels.map(() => null)),
  },
  report: structureReport,
  bundles: structureBundles,
};
