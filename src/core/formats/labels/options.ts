import { z } from "zod";
import { choiceOption, textOption, type ValuesOf } from "../../options";
import { textOptions } from "../text/options";

export const labelOptions = {
  outside: textOption(z.string(), "a label", {
    label: "Mark for cells outside the map",
    help: "Cells that hold this, such as -9999, count as empty.",
    argument: "TEXT",
    whenAbsent: "empty cells and NA",
  }),
  headings: choiceOption(
    [
      { value: "none", label: "None" },
      { value: "top", label: "First row" },
      { value: "left", label: "First column" },
      { value: "both", label: "Both" },
    ],
    {
      label: "Headings",
      help: "A row or column that names or numbers the others, and is no part of the map.",
      whenAbsent: "detected",
    },
  ),
  ...textOptions,
};

export type LabelOptions = ValuesOf<typeof labelOptions>;
