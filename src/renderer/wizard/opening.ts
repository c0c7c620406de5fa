import { useRouter } from "vue-router";
import type { AnalysisDescription, ExampleDescription, StoredDataset } from "../../main/server/api";
import { useAction } from "../service/requests";
import { beginDraft } from "./draft";

/** What is known of a dataset beforehand: from its example, or from the question it is to answer. */
type Purpose = Pick<ExampleDescription, "kind" | "reading" | "optionFiles" | "analysis">;

export const purposeOf = (analysis?: AnalysisDescription): Purpose | undefined =>
  analysis?.accepts ? { kind: analysis.accepts, analysis: analysis.id } : undefined;

/** Stores a dataset, and starts the wizard on it. */
export function useOpening() {
  const router = useRouter();
  return useAction(async (store: () => Promise<StoredDataset>, purpose?: Purpose) => {
    const { companions = [], ...dataset } = await store();
    beginDraft({
      dataset,
      companions,
      preset: { ...purpose?.optionFiles },
      wanted: purpose?.analysis ?? null,
      kind: purpose?.kind ?? null,
      reading: { ...purpose?.reading },
    });
    await router.push("/reading");
  });
}
