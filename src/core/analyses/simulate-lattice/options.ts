import { z } from "zod";
import { gridOption, numberOption, numberSchema, textOption, type ValuesOf } from "../../options";
import { MOST_LABELS } from "../../spatial/lattice/map";
import { LARGEST_BETA, samplerOption, sweepsOption } from "../lattice/options";

const fieldList = z
  .string()
  .transform((list) => list.split(/\s*,\s*/))
  .pipe(z.array(numberSchema({ min: -10, max: 10 })));

export const simulationOptions = {
  size: gridOption(2000, { label: "Size", help: "Columns by rows.", initial: "32x32" }),
  labels: numberOption(
    { min: 2, max: MOST_LABELS, integer: true },
    {
      label: "Labels",
      help: "How many there are, numbered from 0.",
      initial: "2",
      argument: "Q",
    },
  ),
  beta: numberOption(
    { min: 0, max: LARGEST_BETA },
    {
      label: "Patchiness (β)",
      help: "At 0 cells are independent; above 0.88 for two labels, or 1.1 for four, one label takes over.",
      initial: "0.5",
      argument: "B",
    },
  ),
  fields: textOption(fieldList, "numbers from -10 to 10, with commas between", {
    label: "Fields",
    help: "For each label from 1 on, its log odds against label 0 where the neighbours favour neither.",
    whenAbsent: "all 0",
    argument: "H1,H2",
  }),
  sampler: samplerOption,
  sweeps: sweepsOption("2000"),
};

export type SimulationOptions = ValuesOf<typeof simulationOptions>;
