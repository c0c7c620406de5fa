import { datasetOptions } from "../../formats/dataset-option";
import { choiceOption, numberOption, type ValuesOf } from "../../options";

const { baseline, ...baselineReading } = datasetOptions("baseline", "genotypes", {
  label: "Baseline",
  help: "A genotype file with individuals from each possible source, and their populations.",
  expects: "a file of genotypes from the source populations",
  plain: ["populationMap"],
});

export const stockOptions = {
  baseline,
  alpha: numberOption(
    { min: 0.001, max: 100 },
    {
      label: "Prior on the shares (α)",
      help: "At 1 every mix is equally likely; 1 divided by the number of baselines expects few of them.",
      initial: "1",
      argument: "X",
      expert: true,
    },
  ),
  draws: numberOption(
    { min: 100, max: 50_000, integer: true },
    {
      label: "Draws",
      help: "How many exact draws to make, or how many effective draws MCMC must reach.",
      initial: "2000",
      argument: "N",
      expert: true,
    },
  ),
  method: choiceOption(
    [
      {
        value: "auto",
        label: "Automatic",
        help: "The faster exact sampler, or MCMC if both stall.",
      },
      { value: "rejection", label: "Rejection", help: "Exact, for a whole α." },
      { value: "bounding-chain", label: "Bounding chain", help: "Exact, for distinct baselines." },
      { value: "mcmc", label: "Gibbs sampler", help: "MCMC, for any data." },
    ],
    { label: "Method", help: "How the posterior is sampled.", initial: "auto", expert: true },
  ),
  ...baselineReading,
};

export type StockOptions = ValuesOf<typeof stockOptions>;
