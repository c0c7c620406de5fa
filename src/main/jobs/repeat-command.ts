import { flagOf, namedFiles, type AnyOptionSet, type Settings } from "../../core/options";
import { readingOptions } from "../../core/formats";
import { goesWith } from "../../core/formats/companions";
import { quoteForUser } from "../shell-words";
import type { Project } from "../store/project";
import type { StoredRun } from "../store/runs";
import { unmetCondition } from "./conditions";
import { goalsAsText } from "./goals";
import { viewOptionsOf } from "./view";
import { analysisNamed, optionsOf } from "./work";

/** @deprecated Import it from `./conditions`. */
export { unmetCondition } from "./conditions";

function flagsFor(options: AnyOptionSet, settings: Settings, inForce = settings): string[] {
  return Object.entries(options).flatMap(([name, option]) => {
    const text = settings[name]?.trim();
    if (!text || unmetCondition(option, inForce)) return [];
    if (option.control.type !== "switch") return [flagOf(name), text];
    return text === "true" ? [flagOf(name)] : [];
  });
}

/** The command that repeats a run in the folder of its files, quoted for this machine's shell. */
export function repeatCommand(project: Project, run: StoredRun): string {
  const analysis = analysisNamed(run.analysis);
  const files = run.datasetId === null ? [] : project.datasets.fileNames(run.datasetId);
  const reading = analysis.accepts === null ? {} : readingOptions[analysis.accepts];
  const named = [
    ...Object.values(namedFiles(reading, run.reading)),
    ...Object.values(namedFiles(optionsOf(analysis), run.settings)),
  ];
  const steps = [...run.earlierSettings, run.settings];
  const isArgument = (name: string, at: number) =>
    (at === 0 && analysis.accepts !== null) || !goesWith(name, named);
  return [
    "demarc",
    ...analysis.id.split(" "),
    ...files.filter(isArgument).map((name) => (name.startsWith("-") ? `./${name}` : name)),
    ...flagsFor(reading, run.reading, run.readingInForce),
    ...flagsFor(optionsOf(analysis), steps[0]),
    ...steps.slice(1).flatMap((settings, at) => ["--then", goalsAsText(steps[at], settings)]),
    ...flagsFor(viewOptionsOf(analysis), project.views.get(run.runId)),
    "--seed",
    String(run.seed),
  ]
    .map(quoteForUser)
    .join(" ");
}
