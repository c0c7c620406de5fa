import { writeStructure } from "../../formats/genotypes/write-structure";
import { simulateGenotypes } from "../../genetics/simulate";
import { InputError } from "../../input-error";
import { tabulate } from "../../numerics/arrays";
import { choiceOption, numberOption, type ValuesOf } from "../../options";
import { counted } from "../../wording";
import type { Analysis, Task } from "../analysis";
import type { Report } from "../report";
import { cited } from "../sources";
import { ANCESTRY_MODELS, lambdaOption, MAX_K, modelOption } from "../structure/options";

const MOST_COPIES = 1e8;

const countOption = (min: number, max: number, label: string, help: string, initial: string) =>
  numberOption({ min, max, integer: true }, { label, help, initial, argument: "N" });

const options = {
  individuals: countOption(1, 100_000, "Individuals", "How many individuals to sample.", "200"),
  loci: countOption(1, 1_000_000, "Loci", "How many unlinked loci to type.", "20"),
  alleles: countOption(
    2,
    999,
    "Alleles per locus",
    "Use 2 for SNPs; rare ones may not appear.",
    "5",
  ),
  k: countOption(1, MAX_K, "Populations (K)", "How many populations they come from.", "3"),
  fst: numberOption(
    { min: 1e-4, max: 0.99 },
    {
      label: "Divergence (F_ST)",
      help: "How far each population has drifted from a common ancestor; 0.01 to 0.05 is subtle.",
      whenAbsent: "independent frequencies, which differ strongly",
      argument: "F",
    },
  ),
  model: choiceOption(
    // Their help is advice on fitting.
    ANCESTRY_MODELS.map(({ value, label }) => ({ value, label })),
    { label: modelOption.label, help: modelOption.help, initial: modelOption.initial },
  ),
  alpha: numberOption(
    { min: 1e-4, max: 100 },
    {
      label: "Degree of admixture (α)",
      help: "Small values mean little admixture; at 1 every mix is equally likely.",
      initial: "1",
      argument: "X",
      appliesWhen: { model: ["admixture"] },
    },
  ),
  ploidy: { ...countOption(1, 12, "Ploidy", "Gene copies per locus.", "2"), expert: true },
  lambda: lambdaOption,
};

type Options = ValuesOf<typeof options>;

interface Simulation {
  /** The STRUCTURE file. */
  text: string;
  /** Each individual's true shares of the populations. */
  ancestry: number[][];
  warnings: string[];
}

const simulation: Task<null, Options, Simulation> = {
  name: "simulate",
  run(_, design, rng) {
    const alpha = design.model === "admixture" ? design.alpha : 0;
    const { genotypes, ancestry } = simulateGenotypes(rng, { ...design, alpha });
    return { text: writeStructure(genotypes), ancestry, warnings: [] };
  },
};

function report(_: null, design: Options, { text, ancestry }: Simulation): Report {
  const { individuals, loci, alleles, k, lambda, ploidy, fst } = design;
  const frequencies =
    fst === undefined
      ? `Each population's frequencies of ${alleles} alleles per locus were drawn from a Dirichlet(${lambda}) distribution.`
      : `Ancestral frequencies of ${alleles} alleles per locus were drawn from a Dirichlet(${lambda}) distribution, and each population drifted from them with F = ${fst}, as in the model of Falush et al. (2003).`;
  const origins =
    design.model === "admixture"
      ? `Each gene copy came from one of ${k} populations, in shares drawn for each individual from a Dirichlet(${design.alpha}) distribution.`
      : `Each individual came from one of ${k} populations with equal probability.`;
  const table = {
    id: "true-ancestry",
    title: "True ancestry",
    caption: "The file's population column holds each individual's largest share.",
    columns: [
      { label: "Individual" },
      ...tabulate(k, (j) => ({ label: `Population ${j + 1}`, decimals: 3 })),
    ],
    rows: ancestry.map((shares, i) => [`i${i + 1}`, ...shares]),
  };
  return {
    headline: `Simulated ${counted(individuals, "individual")} from ${counted(k, "population")}, typed at ${counted(loci, "locus", "loci")}.`,
    trust: {
      exactness: "exact",
      converged: true,
      text: "The genotypes are a direct draw from the model.",
    },
    sections: [{ title: "The truth", figures: [], tables: [table] }],
    attachments: [{ name: "genotypes.str", title: "Genotypes, as a STRUCTURE file", text }],
    ...cited([
      `Genotypes of ploidy ${ploidy} were simulated with Demarc for ${individuals} individuals at ${loci} unlinked loci under the model of Pritchard et al. (2000). ${frequencies}`,
      origins,
    ]),
  };
}

export const simulateGenotypesAnalysis: Analysis<null, Options, Simulation> = {
  id: "simulate genotypes",
  title: "Simulate genotypes",
  question: "What would genotypes from K populations look like?",
  accepts: null,
  options,
  tasks: [simulation],
  check(_, { individuals, loci, ploidy }) {
    if (individuals * loci * ploidy <= MOST_COPIES) return;
    throw new InputError({
      cause: `that would be ${individuals * loci * ploidy} gene copies, and the limit is ${MOST_COPIES}`,
      remedy: "Ask for fewer individuals or loci.",
    });
  },
  conduct: (run) => run.perform(simulation, "simulation", run.options),
  output: ({ ancestry }) => ({ ancestry }),
  report,
};
