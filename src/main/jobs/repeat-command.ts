import { flagOf, namedFiles, type AnyOptionSet, type Settings } from "../../core/options";
import { readingOptions } from "../../core/formats";
import { goesWith } from "../../core/formats/companions";
import type { Project } from "../store/project";
import type { StoredRun } from "../store/runs";
import { unmetCondition } from "./conditions";
import { viewOptionsOf } from "./view";
import { analysisNamed, optionsOf } from "./work";

const quoteForShell = (word: string): string =>
  /^[\w.,:/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

function flagsFor(options: AnyOptionSet, settings: Settings, inForce = settings): string[] {
  return Object.entries(options).flatMap(([name, option]) => {
    const text = settings[name]?.trim();
    if (!text || unmetCondition(option, inForce)) return [];
    if (option.control.type !== "switch") return [flagOf(name), text];
    return text === "true" ? [flagOf(name)] : [];
  });
}

/** The command that repeats a run in the folder of its files, quoted for a POSIX shell. */
export function repeatCommand(project: Project, run: StoredRun): string {
  const analysis = analysisNamed(run.analysis);
  const files = run.datasetId === null ? [] : project.datasets.fileNames(run.datasetId);
  const reading = analysis.accepts === null ? {} : readingOptions[analysis.accepts];
  const named = [
    ...Object.values(namedFiles(reading, run.reading)),
    ...Object.values(namedFiles(optionsOf(analysis), run.settings)),
  ];
  const isArgument = (name: string, at: number) =>
    (at === 0 && analysis.accepts !== null) || !goesWith(name, named);
  return [
    "demarc",
    ...analysis.id.split(" "),
    ...files.filter(isArgument).map((name) => (name.startsWith("-") ? `./${name}` : name)),
    ...flagsFor(reading, run.reading, run.readingInForce),
    ...flagsFor(optionsOf(analysis), run.settings),
    ...flagsFor(viewOptionsOf(analysis), project.views.get(run.runId)),
    "--seed",
    String(run.seed),
  ]
    .map(quoteForShell)
    .join(" ");
}
