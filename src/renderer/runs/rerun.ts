import type { AnalysisDescription, RunView } from "../../main/server/api";
import { beginDraft } from "../wizard/draft";

/** Fills the wizard with a stored run's data and settings, but not its seed. */
export function draftFromRun(run: RunView, analysis: AnalysisDescription | undefined): void {
  const { datasetId, datasetName, reading, settings } = run;
  const stored = datasetId === null ? null : { datasetId, name: datasetName ?? "" };
  beginDraft({
    // An analysis that reads no data has stored only the files that its options name.
    dataset: analysis?.accepts ? stored : null,
    companions: stored ? [stored.datasetId] : [],
    kind: analysis?.accepts,
    wanted: analysis?.id,
    analysis: analysis?.id,
    reading,
    settings,
  });
}
