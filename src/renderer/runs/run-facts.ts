import type { OptionDescription, Settings } from "../../core/options";
import type { Catalogue, RunSummary, RunView } from "../../main/server/api";
import { applicable, settingLabel } from "../options/settings";
import { findAnalysis } from "../service/catalogue";

export const titleOf = (catalogue: Catalogue, run: RunSummary): string =>
  run.name ?? findAnalysis(catalogue, run.analysis)?.title ?? run.analysis;

/** The options of a run's analysis, and those of the reading of its data. */
export function optionsOfRun(catalogue: Catalogue, run: RunSummary | null) {
  const analysis = findAnalysis(catalogue, run?.analysis ?? null);
  return {
    own: analysis?.options ?? [],
    reading: analysis?.accepts ? catalogue.readingOptions[analysis.accepts] : [],
  };
}

function factsOf(options: OptionDescription[], settings: Settings) {
  return applicable(options, settings)
    .filter(({ name }) => settings[name])
    .map((option) => ({ label: option.label, value: settingLabel(option, settings[option.name]) }));
}

/** All that was set for a run, in the words of the forms. */
export function runFacts(catalogue: Catalogue, run: RunView) {
  const { own, reading } = optionsOfRun(catalogue, run);
  return [
    ...factsOf(own, run.settings),
    ...factsOf(reading, run.reading),
    { label: "Seed", value: String(run.seed) },
    { label: "Demarc version", value: run.version },
  ];
}
