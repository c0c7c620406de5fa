import { choiceOption, numberOption, type ValuesOf } from "../../options";

/** Setting up the sampler takes the cube of this many steps. */
export const MOST_COMPONENTS = 150;

export const pcaOptions = {
  components: numberOption(
    { min: 0, max: MOST_COMPONENTS, integer: true },
    {
      label: "Number of components",
      help: "How many axes get their own variance in the scree plot.",
      whenAbsent: "the likeliest",
      argument: "Q",
    },
  ),
  draws: numberOption(
    { min: 100, max: 50_000, integer: true },
    {
      label: "Draws",
      help: "How many exact draws of the variances to make.",
      initial: "2000",
      argument: "N",
      expert: true,
    },
  ),
  method: choiceOption(
    [
      { value: "rejection", label: "Rejection", help: "Exact, for any number of components." },
      {
        value: "coupling",
        label: "Coupling from the past",
        help: "Exact to ten digits, after Corcoran and Miller (2022); slow with many components.",
      },
    ],
    { label: "Method", help: "How the variances are drawn.", initial: "rejection", expert: true },
  ),
  priorShape: numberOption(
    { min: 0.01, max: 100 },
    {
      label: "Prior shape (α)",
      help: "The shape of the inverse-gamma prior on each variance.",
      initial: "2",
      argument: "X",
      expert: true,
    },
  ),
  priorScale: numberOption(
    { min: 1e-6, max: 1e6 },
    {
      label: "Prior scale (β)",
      help: "The scale of that prior.",
      whenAbsent: "the mean eigenvalue",
      argument: "X",
      expert: true,
    },
  ),
};

export type PcaOptions = ValuesOf<typeof pcaOptions>;
