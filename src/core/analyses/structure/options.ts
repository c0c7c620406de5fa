import { z } from "zod";
import {
  choiceOption,
  countsOption,
  numberOption,
  numberSchema,
  textOption,
  type ValuesOf,
} from "../../options";
import { stageOptions } from "./checks/stage-options";

export const MAX_K = 64;

export const ANCESTRY_MODELS = [
  {
    value: "no-admixture",
    label: "Each individual comes from one population",
    help: "No admixture. The quicker model, and the better one at finding subtle structure.",
  },
  {
    value: "admixture",
    label: "Individuals may have mixed ancestry",
    help: "Admixture. Choose it when you expect hybrids or recent gene flow. It takes longer.",
  },
] as const;

export const modelOption = choiceOption(ANCESTRY_MODELS, {
  label: "Ancestry",
  help: "Whether an individual can descend from several populations.",
  initial: "no-admixture",
});

export const lambdaOption = numberOption(
  { min: 0.001, max: 1000 },
  {
    label: "Prior on allele frequencies (λ)",
    help: "1 makes all allele frequencies equally likely; smaller values expect many rare alleles.",
    initial: "1",
    argument: "X",
    expert: true,
  },
);

const driftPriorSchema = z
  .string()
  .transform((text) => text.split(/\s*[,;]\s*|\s+/))
  .pipe(z.tuple([numberSchema({ min: 1e-4, max: 0.9 }), numberSchema({ min: 1e-3, max: 1 })]))
  .transform(([mean, sd]) => ({ mean, sd }));

const forTi = { argument: "N", expert: true, appliesWhen: { method: ["ti"] } };
const forAuto = { expert: true, appliesWhen: { method: ["auto"] } };

export const structureOptions = {
  k: countsOption(MAX_K, {
    label: "Numbers of populations to compare (K)",
    help: "A range such as 1-6, a list such as 2,3,5, or one value.",
    initial: "1-6",
    argument: "RANGE",
  }),
  model: modelOption,
  frequencies: choiceOption(
    [
      {
        value: "independent",
        label: "Populations may differ freely",
        help: "Independent allele frequencies. Quicker, and cautious: it finds clearly distinct populations.",
      },
      {
        value: "correlated",
        label: "Populations are closely related",
        help: "Correlated allele frequencies (the F model). Prefer it when F_ST is below about 0.05, or when independent frequencies find one population. It takes longer.",
      },
    ],
    {
      label: "Allele frequencies",
      help: "How alike the populations are expected to be.",
      initial: "independent",
    },
  ),
  fPrior: textOption(
    driftPriorSchema,
    "a mean from 0.0001 to 0.9 and a standard deviation from 0.001 to 1, such as 0.01,0.05",
    {
      label: "Prior on drift (F)",
      help: "The mean and standard deviation of the gamma prior on each population's drift from the ancestor.",
      initial: "0.01,0.05",
      argument: "MEAN,SD",
      expert: true,
      appliesWhen: { frequencies: ["correlated"] },
    },
  ),
  alpha: textOption(
    z.union([
      z.string().toLowerCase().pipe(z.literal("free")),
      numberSchema({ min: 1e-4, max: 100 }),
    ]),
    "free, or a number from 0.0001 to 100",
    {
      label: "Degree of admixture (α)",
      help: "Leave it free to learn it from the data, or fix it: small values mean little admixture.",
      initial: "free",
      argument: "X",
      expert: true,
      appliesWhen: { model: ["admixture"] },
    },
  ),
  lambda: lambdaOption,
  method: choiceOption(
    [
      { value: "auto", label: "Automatic", help: "Works until the precision is reached." },
      { value: "exact", label: "Exact", help: "Sums over every grouping; for small samples only." },
      {
        value: "ti",
        label: "Thermodynamic integration",
        help: "The algorithm of Verity and Nichols (2016) as published, for comparison.",
      },
      {
        value: "variational",
        label: "Variational",
        help: "With admixture: quick, approximate ancestry, and only a lower bound on the evidence.",
      },
    ],
    { label: "Method", help: "How the evidence is computed.", initial: "auto", expert: true },
  ),
  precision: numberOption(
    { min: 0.001, max: 100 },
    {
      label: "Precision",
      help: "The standard error to reach for every log evidence.",
      whenAbsent: "0.1 for each K that matters, 1 for the others",
      argument: "X",
      expert: true,
      appliesWhen: { method: ["auto", "ti"] },
    },
  ),
  budget: numberOption(
    { min: 1000, max: 1e12, integer: true },
    {
      label: "Work budget",
      help: "The most sweeps over the data to spend on one K; raise it when a run does not converge.",
      whenAbsent: "scaled to the size of the data",
      argument: "SWEEPS",
      ...forAuto,
    },
  ),
  rungs: numberOption(
    { min: 2, max: 10_000, integer: true },
    { label: "Rungs", help: "The number of evenly spaced powers.", initial: "21", ...forTi },
  ),
  burnIn: numberOption(
    { min: 0, max: 1e7, integer: true },
    { label: "Burn-in", help: "Sweeps discarded at each rung.", initial: "100", ...forTi },
  ),
  samples: numberOption(
    { min: 10, max: 1e7, integer: true },
    { label: "Samples", help: "Sweeps kept at each rung.", initial: "1000", ...forTi },
  ),
  ...stageOptions(MAX_K),
};

export type StructureOptions = ValuesOf<typeof structureOptions>;
