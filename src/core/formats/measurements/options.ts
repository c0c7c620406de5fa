import { z } from "zod";
import { switchOption, textOption, type ValuesOf } from "../../options";
import { decimalOption, textOptions } from "../text/options";

export const measurementOptions = {
  column: textOption(z.string(), "a heading, or a position from 1", {
    label: "Column",
    help: "The column that holds the measurements.",
    argument: "NAME",
    whenAbsent: "the only numeric one",
  }),
  log: switchOption({
    label: "Use a log scale",
    help: "Natural logarithms suit positive values with a long tail of large ones, such as weights or concentrations.",
  }),
  decimal: decimalOption,
  ...textOptions,
};

export type MeasurementOptions = ValuesOf<typeof measurementOptions>;
