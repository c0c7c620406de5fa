import { choiceOption, numberOption, switchOption, type ValuesOf } from "../../options";

export const LARGEST_BETA = 10;

export const samplerOption = choiceOption(
  [
    {
      value: "auto",
      label: "Automatic",
      help: "Exact maps, or Gaussian sweeps where those stall.",
    },
    {
      value: "fill",
      label: "Fill's sampler",
      help: "Exact, for two labels and β below about 0.85.",
    },
    { value: "edges", label: "Coupling on edges", help: "Exact, for any labels." },
    {
      value: "gaussian",
      label: "Gaussian sweeps",
      help: "MCMC, which never stalls but is not exact.",
    },
  ],
  { label: "Sampler", help: "How maps are drawn from the model.", initial: "auto", expert: true },
);

export const sweepsOption = (initial: string) =>
  numberOption(
    { min: 1, max: 100_000, integer: true },
    {
      label: "Gaussian sweeps",
      help: "Sweeps for each map, where it is not drawn exactly.",
      initial,
      argument: "N",
      expert: true,
      appliesWhen: { sampler: ["auto", "gaussian"] },
    },
  );

export const latticeOptions = {
  noField: switchOption({
    label: "Take all labels as equally common",
    help: "Adds a Bayes factor, but one label being commoner then passes for patchiness.",
  }),
  betaMax: numberOption(
    { min: 0.01, max: LARGEST_BETA },
    {
      label: "Largest β",
      help: "The prior on the strength of patchiness is uniform from 0 to this.",
      initial: "2",
      argument: "B",
      expert: true,
    },
  ),
  effectiveDraws: numberOption(
    { min: 100, max: 20_000, integer: true },
    {
      label: "Effective draws",
      help: "The chains run until every parameter has this effective sample size.",
      initial: "1000",
      argument: "N",
      expert: true,
    },
  ),
  sampler: samplerOption,
  sweeps: sweepsOption("100"),
};

export type LatticeOptions = ValuesOf<typeof latticeOptions>;
