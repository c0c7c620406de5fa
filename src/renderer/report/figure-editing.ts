import { inject, provide, reactive, type InjectionKey, type Ref } from "vue";
import type { FigureEdits } from "../../core/analyses/figures/edits";
import { joinNames, joinRenamings, splitNames, splitRenamings } from "../../core/option-lists";
import type { Settings } from "../../core/options";
import type { RunView } from "../../main/server/api";
import { useViewSaving } from "./view-saving";

export type PairsName = Exclude<keyof FigureEdits, "figureOrder">;

/** One state serves all of a run's figures, because they share their labels and colours. */
function figureEditing(run: Ref<RunView | null | undefined>) {
  /** As typed: the saved setting has lost the space before a word that is still to come. */
  const typed = reactive(new Map<PairsName, Map<string, string>>());
  let order: string[] | undefined;

  const pairsOf = (name: PairsName) =>
    typed.get(name) ?? splitRenamings(run.value?.view[name] ?? "") ?? new Map<string, string>();

  function changes(): Settings {
    const pairs = [...typed].map(([name, values]) => [
      name,
      joinRenamings(new Map([...values].filter(([, value]) => value.trim() !== ""))),
    ]);
    return { ...Object.fromEntries(pairs), ...(order && { figureOrder: joinNames(order) }) };
  }
  const { failure, save, saveSoon } = useViewSaving(
    () => run.value!.runId,
    changes,
    (changed) => (run.value = changed),
  );

  return {
    failure,
    save,
    valueOf: (name: PairsName, key: string): string => pairsOf(name).get(key) ?? "",
    /** A blank restores the default. */
    set(name: PairsName, key: string, value: string): void {
      typed.set(name, new Map(pairsOf(name)).set(key, value));
      saveSoon();
    },
    /** Puts some figures in this order. */
    arrange(ids: string[]): void {
      const earlier = order ?? splitNames(run.value?.view.figureOrder ?? "");
      order = [...earlier.filter((id) => !ids.includes(id)), ...ids];
      saveSoon();
    },
  };
}

export type FigureEditing = ReturnType<typeof figureEditing>;

const KEY: InjectionKey<FigureEditing> = Symbol("figure editing");

/** Gives the figures below the calling component an Edit button. */
export const offerFigureEditing = (run: Ref<RunView | null | undefined>): void =>
  provide(KEY, figureEditing(run));

export const useFigureEditing = (): FigureEditing | null => inject(KEY, null);
