import { numberOption, type ValuesOf } from "../../options";
import { textOptions } from "../text/options";

export const resultOptions = {
  set: numberOption(
    { min: 1, max: 10_000, integer: true },
    {
      label: "Set of runs",
      help: "Runs of different data or models are never pooled, so one set is taken at a time.",
      whenAbsent: "the largest",
    },
  ),
  encoding: textOptions.encoding,
};

export type ResultOptions = ValuesOf<typeof resultOptions>;
