import type { Command } from "commander";
import type { Analysis } from "../../core/analyses/analysis";
import { readingOptions } from "../../core/formats";
import { forecastOf } from "../jobs/forecast";
import { checkedView, viewOptionsOf } from "../jobs/view";
import { inTurn, optionsOf, prepareWork } from "../jobs/work";
import { addClusterFlags, sendToCluster } from "./cluster-flags";
import { computeRun } from "./compute-run";
import { addFlags, ignoredFlags, pathName, VIEW_HEADING, wholeNumber } from "./flags";
import { withProject } from "./global-flags";
import { addThenFlag } from "./goal-flags";
import {
  addNamedFiles,
  FILES_ARGUMENT,
  readInputFiles,
  readResultFiles,
  RESULTS_ARGUMENT,
} from "./input-files";
import { prepareFile, prepareFolder, writeOutput } from "./output-files";
import { addPictureFlags } from "./picture-flags";
import { outFlag, presentRun } from "./present-run";
import { tell } from "./terminal";

interface AnalysisFlags {
  seed?: number;
  out?: string;
  output?: string;
}

/** "simulate genotypes" is the command `genotypes` inside the command `simulate`. */
function commandFor(program: Command, analysis: Analysis): Command {
  let command = program;
  for (const word of analysis.id.split(" ")) {
    command = command.commands.find((child) => child.name() === word) ?? command.command(word);
    command.summary([command.summary(), analysis.title].filter(Boolean).join("; "));
  }
  return command.description(analysis.question);
}

export function addAnalysisCommand(program: Command, analysis: Analysis): void {
  const command = commandFor(program, analysis);
  const options = optionsOf(analysis);
  const reading = analysis.accepts === null ? {} : readingOptions[analysis.accepts];
  const typedSettings = addFlags(command, "Analysis:", options);
  const typedSteps = addThenFlag(command, analysis);
  const typedReading = addFlags(command, "Reading the file:", reading);
  const typedView = addFlags(command, VIEW_HEADING, viewOptionsOf(analysis));
  command
    .option("--seed <N>", "The same seed gives the same numbers. (default: drawn)", wholeNumber(0))
    .addOption(outFlag());
  if (analysis.accepts === null)
    command.option("--output <FILE>", "Write the data there.", pathName);
  else if (analysis.accepts === "results") command.argument(...RESULTS_ARGUMENT);
  else command.argument(...FILES_ARGUMENT);
  const typedPictures = addPictureFlags(command);
  const typedCluster = addClusterFlags(command);

  command.action(async () => {
    const folder = typedCluster();
    const pictures = typedPictures();
    const { seed, out, output } = command.opts<AnalysisFlags>();
    const files = await (analysis.accepts === "results" ? readResultFiles : readInputFiles)(
      command.args,
    );
    const request = {
      files,
      reading: await addNamedFiles(files, reading, typedReading()),
      settings: await addNamedFiles(files, options, typedSettings()),
      seed,
    };
    const prepared = await prepareWork({
      analysis: analysis.id,
      ...request,
      takesSuggestions: true,
    });
    const steps = typedSteps(prepared.run.settings);
    const work = inTurn(prepared.work, steps);
    const run = { ...prepared.run, settings: steps.at(-1)!, earlierSettings: steps.slice(0, -1) };
    const kept = prepared.files;
    const view = checkedView(work, typedView());
    const inputWarnings = [
      ...ignoredFlags(options, request.settings, run.settings),
      ...ignoredFlags(reading, request.reading, run.readingInForce),
      ...run.inputWarnings,
    ];
    if (out !== undefined) prepareFolder(out);
    if (output !== undefined) prepareFile(output);

    await withProject(command, async (project, { json, threads }) => {
      const begin = () => {
        const datasetId = kept.length === 0 ? null : project.datasets.add(kept).datasetId;
        const begun = project.runs.begin({ ...run, inputWarnings, datasetId });
        if (Object.keys(view).length > 0) project.views.set(begun.runId, view);
        return begun;
      };
      if (folder !== undefined) {
        return sendToCluster(command, project, { folder, work, run, files: kept, begin });
      }
      const forecast = forecastOf(work, threads);
      if (forecast !== null) tell(forecast);
      const finished = await computeRun(project, work, threads, begin);
      if (finished === null) return;
      if (output !== undefined) writeOutput(output, finished.report.attachments[0].text);
      await presentRun(finished, { json, out, pictures });
    });
  });
}
