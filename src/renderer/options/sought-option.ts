import { inject, provide, shallowRef, watch, type Directive, type InjectionKey } from "vue";
import type { OptionDescription } from "../../core/options";

/** The name of an option whose field is to unfold and take the focus as soon as it is shown. */
export const soughtOption = shallowRef<string | null>(null);

function reveal(field: HTMLElement): void {
  soughtOption.value = null;
  field.closest("details")?.setAttribute("open", "");
  // A frame later, when a new page has taken the focus and scrolled to its top.
  requestAnimationFrame(() => {
    const find = (selector: string) => field.querySelector<HTMLElement>(selector);
    (find("input:checked") ?? find("input, select, [tabindex]"))?.focus();
    field.scrollIntoView({ block: "center" });
  });
}

const stops = new WeakMap<HTMLElement, () => void>();

/** Marks the field of the option with this name. */
export const vSought: Directive<HTMLElement, string> = {
  mounted(field, { value: name }) {
    const stop = watch(soughtOption, (sought) => sought === name && reveal(field), {
      immediate: true,
      flush: "post",
    });
    stops.set(field, stop);
  },
  unmounted: (field) => stops.get(field)?.(),
};

interface Remedies {
  /** Those that a warning on this page may name. */
  options(): OptionDescription[];
  /** Brings up the form that holds the option. Without it, options are named but not linked. */
  show?(option: OptionDescription): void;
}

const KEY: InjectionKey<Remedies> = Symbol("remedies");

export const offerRemedies = (remedies: Remedies): void => provide(KEY, remedies);
export const useRemedies = (): Remedies => inject(KEY, { options: () => [] });
