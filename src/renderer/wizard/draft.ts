import { reactive, watch } from "vue";
import { suggestedFor } from "../../core/analyses/suggested-settings";
import type { DatasetKind } from "../../core/formats/dataset";
import { asFlags, type Settings } from "../../core/options";
import type { StoredDataset } from "../../main/server/api";

/** The run that the wizard is putting together. */
export interface Draft {
  dataset: StoredDataset | null;
  /** The uploads that hold the files which settings name. */
  companions: number[];
  kind: DatasetKind | null;
  /** The user's corrections to how the file is read. */
  reading: Settings;
  /** The settings that a parameter file asks for. */
  suggested: Settings;
  /** The settings that an example comes with. */
  preset: Settings;
  /** The analysis that the file was opened for, which saves asking. */
  wanted: string | null;
  analysis: string | null;
  settings: Settings;
}

const MOST_COMPANIONS = 16;
const STORAGE_KEY = "demarc.draft";

const blank = (): Draft => ({
  dataset: null,
  companions: [],
  kind: null,
  reading: {},
  suggested: {},
  preset: {},
  wanted: null,
  analysis: null,
  settings: {},
});

// Kept with the tab, so that a reload stays on the same step.
export const draft: Draft = reactive({
  ...blank(),
  ...JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "{}"),
});
watch(draft, () => sessionStorage.setItem(STORAGE_KEY, JSON.stringify(draft)));

export function beginDraft(start: Partial<Draft>): void {
  Object.assign(draft, blank(), start);
}

export function addCompanion(datasetId: number): void {
  draft.companions = [...draft.companions, datasetId].slice(-MOST_COMPANIONS);
}

export const suggestionsInForce = (): Settings => suggestedFor(draft.analysis, draft.suggested);

/** Other suggestions replace the earlier ones. The same again leave the user's changes alone. */
export function suggest(suggested: Settings): void {
  if (asFlags(suggested) === asFlags(draft.suggested)) return;
  const earlier = suggestionsInForce();
  const own = Object.entries(draft.settings).filter(([name]) => !(name in earlier));
  draft.suggested = suggested;
  draft.settings = { ...Object.fromEntries(own), ...suggestionsInForce() };
}

/** Going back and choosing the same analysis again keeps its settings. */
export function chooseAnalysis(id: string): void {
  if (draft.analysis === id) return;
  draft.analysis = id;
  draft.settings = { ...draft.preset, ...suggestionsInForce() };
}
