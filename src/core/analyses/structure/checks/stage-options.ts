import { numberOption, switchOption } from "../../../options";

const forComparison = { argument: "N", expert: true, appliesWhen: { compare: ["true"] } };
const forSandwich = { argument: "N", expert: true, appliesWhen: { sandwich: ["true"] } };

/** The optional steps that follow the evidence. */
export const stageOptions = (largestK: number) => ({
  compare: switchOption({
    label: "Also give ΔK and other heuristics",
    help: "Adds the statistics that reviewers may ask for: ΔK, Ln P(D), AIC, BIC, DIC and Puechmaille's.",
  }),
  replicates: numberOption(
    { min: 2, max: 200, integer: true },
    {
      label: "Replicate runs",
      help: "Independent runs at each K for the heuristics.",
      initial: "12",
      ...forComparison,
    },
  ),
  replicateBurnIn: numberOption(
    { min: 0, max: 1e7, integer: true },
    {
      label: "Burn-in of each replicate",
      help: "Sweeps discarded at the start of each replicate run.",
      initial: "1000",
      ...forComparison,
    },
  ),
  replicateSamples: numberOption(
    { min: 10, max: 1e6, integer: true },
    {
      label: "Samples of each replicate",
      help: "Sweeps kept in each replicate run.",
      initial: "1000",
      ...forComparison,
    },
  ),
  membershipThreshold: numberOption(
    { min: 0.5, max: 1 },
    {
      label: "Membership threshold",
      help: "Puechmaille's estimators count a cluster once some site belongs to it by this share.",
      initial: "0.5",
      ...forComparison,
      argument: "X",
    },
  ),
  sandwich: switchOption({
    label: "Check on data like mine",
    help: "Simulates data of the same shape, brackets their true evidence, and tests the method on them.",
  }),
  sandwichK: numberOption(
    { min: 2, max: largestK, integer: true },
    {
      label: "Populations in the simulated data",
      help: "The K at which the check is made.",
      whenAbsent: "the likeliest K above 1",
      ...forSandwich,
    },
  ),
  sandwichSteps: numberOption(
    { min: 2, max: 1e8, integer: true },
    {
      label: "Most annealing steps",
      help: "Limits the work of the check; raise it when the bracket stays wide.",
      whenAbsent: "scaled to the size of the data",
      ...forSandwich,
    },
  ),
});
