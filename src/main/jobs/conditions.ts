import type { OptionText, Settings } from "../../core/options";

/** The condition of `appliesWhen` that complete settings fail, if any. */
export const unmetCondition = ({ appliesWhen = {} }: OptionText, settings: Settings) =>
  Object.entries(appliesWhen).find(
    ([name, values]) => !values.includes(settings[name]?.toLowerCase()),
  );
