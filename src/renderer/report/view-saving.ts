import { onUnmounted, shallowRef } from "vue";
import type { Settings } from "../../core/options";
import type { RunView } from "../../main/server/api";
import { service } from "../service/client";
import { asFailure, type Failure } from "../service/failure";

const TYPING_PAUSE_MILLISECONDS = 300;

// One request at a time, so that the last change is the one that stays.
let saving = Promise.resolve();
const waiting = new Set<() => void>();

/** Sends what has been typed but not yet saved, so that a download holds it. */
export function savedViews(): Promise<void> {
  for (const flush of waiting) flush();
  return saving;
}

/** Saves changes of a run's view as they are typed. */
export function useViewSaving(
  runId: () => number,
  changes: () => Settings,
  show: (run: RunView) => void,
) {
  const failure = shallowRef<Failure | null>(null);

  async function save(): Promise<void> {
    try {
      show(await service.changeView(runId(), changes()));
      failure.value = null;
    } catch (error) {
      failure.value = asFailure(error);
    }
  }

  let pause: ReturnType<typeof setTimeout> | undefined;
  function flush(): void {
    clearTimeout(pause);
    if (waiting.delete(flush)) saving = saving.then(save);
  }
  function saveSoon(): void {
    clearTimeout(pause);
    waiting.add(flush);
    pause = setTimeout(flush, TYPING_PAUSE_MILLISECONDS);
  }
  onUnmounted(flush);

  return { failure, save, saveSoon };
}
