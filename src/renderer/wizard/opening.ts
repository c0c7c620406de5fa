import { useRouter } from "vue-router";
import type { ExampleDescription, StoredDataset } from "../../main/server/api";
import { useAction } from "../service/requests";
import { beginDraft } from "./draft";

/** Stores a dataset, and starts the wizard on it. */
export function useOpening() {
  const router = useRouter();
  return useAction(async (store: () => Promise<StoredDataset>, example?: ExampleDescription) => {
    const { companions = [], ...dataset } = await store();
    beginDraft({
      dataset,
      companions,
      preset: { ...example?.optionFiles },
      kind: example?.kind ?? null,
      reading: { ...example?.reading },
    });
    await router.push("/reading");
  });
}
