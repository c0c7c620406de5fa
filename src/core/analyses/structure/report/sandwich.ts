import { last } from "../../../numerics/arrays";
import { grouped } from "../../../wording";
import { band, dots, line, rule } from "../../figures/marks";
import { plotFigure } from "../../figures/plot";
import { rangeOf, scaledAxis } from "../../figures/scaled-axis";
import { ACCENT, ALERT, INK, WASH } from "../../figures/theme";
import type { Figure, Section, Table } from "../../report";
import type { EvidenceRow, StructureResult } from "../result";
import { shortfalls, type Sandwich } from "../checks/sandwich";

/** Forward annealing exceeds the true log evidence by this much less than once in 100 times. */
const IMPLAUSIBLE_EXCESS = 5;

const widthOf = ({ lower, upper }: Sandwich) => (upper - lower).toFixed(1);

function placeOf({ verdict, estimate: { logEvidence }, lower, upper }: Sandwich): string {
  const isBeyond = logEvidence < lower || logEvidence > upper;
  return verdict === "inside" && isBeyond ? "within its error of" : verdict;
}

function sandwichVerdict(sandwich: Sandwich): string {
  const { k, verdict, closed } = sandwich;
  const opening = `On simulated data like yours at K = ${k}, the estimate lies ${placeOf(sandwich)} a bracket of the true log evidence that is ${widthOf(sandwich)} wide`;
  if (verdict !== "inside") return `${opening}, so the method may be wrong on your data too.`;
  return closed ? `${opening}.` : `${opening}, which is too wide to test it.`;
}

export function sandwichWarnings(sandwich: Sandwich, evidence: readonly EvidenceRow[]): string[] {
  const { k, verdict, closed, rounds } = sandwich;
  const { steps, real } = last(rounds);
  const warnings = [];
  if (verdict !== "inside") warnings.push(sandwichVerdict(sandwich));
  else if (!closed) {
    warnings.push(`${sandwichVerdict(sandwich)} Raise --sandwich-steps to ${4 * steps} or more.`);
  }
  if (sandwich.realDataAreHarder) {
    warnings.push(
      "Annealing settles more slowly on your data than on the simulated ones, so the check is easier than your problem. Repeat the run with another --seed, and see that the two agree.",
    );
  }
  const own = evidence.find((row) => row.k === k);
  if (own && real.logEvidence - own.logEvidence > IMPLAUSIBLE_EXCESS + 3 * own.standardError) {
    warnings.push(
      `Annealing on your own data gave a log evidence of ${real.logEvidence.toFixed(1)} at K = ${k}, and it errs low, so the estimate of ${own.logEvidence.toFixed(1)} is too low.`,
    );
  }
  return warnings;
}

function stepsAxis({ rounds }: Sandwich) {
  const xs = rounds.map(({ steps }) => Math.log2(steps));
  const [first, final] = [Math.floor(xs[0]), Math.ceil(last(xs))];
  const [from, to] = final > first ? [first, final] : [first - 1, final + 1];
  return {
    xs,
    x: scaledAxis("Annealing steps, log₂", [from, to], { steps: Math.min(8, to - from) }),
  };
}

const withDots = (name: string, xs: number[], ys: number[], colour: string) => [
  line(name, xs, ys, { colour }),
  dots(xs, ys, { colour, size: 6 }),
];

function bracketFigure(sandwich: Sandwich): Figure {
  const { rounds, estimate } = sandwich;
  const { xs, x } = stepsAxis(sandwich);
  const [lower, upper] = (["lower", "upper"] as const).map((end) =>
    rounds.map((round) => round[end] - estimate.logEvidence),
  );
  return plotFigure({
    id: "sandwich",
    title: "The estimate against the truth, on simulated data",
    caption: `${sandwichVerdict(sandwich)} The bracket narrows as the annealing slows.`,
    x,
    y: scaledAxis("Log evidence less the estimate", rangeOf([0, ...lower, ...upper])),
    legend: [
      { name: "Holds the truth", colour: WASH },
      { name: "Estimate", colour: ALERT, line: "dashed" },
    ],
    marks: [
      band(xs, lower, upper, WASH),
      ...withDots("Upper bound", xs, upper, ACCENT),
      ...withDots("Lower bound", xs, lower, ACCENT),
      rule("y", 0, { colour: ALERT, dashed: true }),
    ],
  });
}

function likenessFigure(sandwich: Sandwich): Figure {
  const { xs, x } = stepsAxis(sandwich);
  const [twin, real] = (["forward", "real"] as const).map((pass) =>
    shortfalls(sandwich.rounds, pass).map((shortfall) => -shortfall),
  );
  return plotFigure({
    id: "sandwich-likeness",
    title: "Are the simulated data as hard as yours?",
    caption:
      "The mean of forward chains, less the final estimate. The check carries over to your data " +
      "as far as these curves agree. " +
      (sandwich.realDataAreHarder ? "Here yours are harder. " : "") +
      "Simulated populations come from the prior, and may differ more, or less, than yours.",
    x,
    y: scaledAxis("Log evidence less its final value", rangeOf([0, ...twin, ...real])),
    legend: [
      { name: "Simulated", colour: ACCENT, line: "solid" },
      { name: "Your data", colour: INK, line: "solid" },
    ],
    marks: [...withDots("Simulated", xs, twin, ACCENT), ...withDots("Your data", xs, real, INK)],
  });
}

function verdictTable(sandwich: Sandwich): Table {
  const { k, alpha, drifts, lower, upper, estimate } = sandwich;
  return {
    id: "sandwich-verdict",
    title: "Check on simulated data like yours",
    caption: "These are log evidences of the simulated data, and not of yours.",
    key: true,
    columns: [
      { label: "K" },
      ...(alpha === null ? [] : [{ label: "True α", digits: 3 }]),
      ...(drifts ? [{ label: "Largest true F", digits: 2 }] : []),
      ...["Lower bound", "Upper bound", "Estimate"].map((label) => ({ label, decimals: 2 })),
      { label: "Standard error", decimals: 3 },
      { label: "Converged" },
      { label: "The estimate lies" },
    ],
    rows: [
      [
        k,
        ...(alpha === null ? [] : [alpha]),
        ...(drifts ? [Math.max(...drifts)] : []),
        lower,
        upper,
        estimate.logEvidence,
        estimate.standardError,
        estimate.converged ? "yes" : "no",
        `${placeOf(sandwich)} the bracket`,
      ],
    ],
  };
}

function roundsTable({ rounds, chains }: Sandwich): Table {
  const labels = ["Forward", "Reverse", "Lower bound", "Upper bound", "Forward, on your data"];
  return {
    id: "sandwich-rounds",
    title: "Annealing, round by round",
    caption:
      `Each estimate is from ${chains} chains. Forward ones err low and reverse ones high, and ` +
      "the bounds add three standard errors to each.",
    columns: [{ label: "Steps" }, ...labels.map((label) => ({ label, decimals: 2 }))],
    rows: rounds.map(({ steps, forward, reverse, lower, upper, real }) => [
      steps,
      forward.logEvidence,
      reverse.logEvidence,
      lower,
      upper,
      real.logEvidence,
    ]),
  };
}

export function sandwichSection({ sandwich }: StructureResult): Section | null {
  if (!sandwich) return null;
  return {
    title: "Check on data like mine",
    figures: [bracketFigure(sandwich), likenessFigure(sandwich)],
    tables: [verdictTable(sandwich), roundsTable(sandwich)],
  };
}

export function sandwichSentences(sandwich: Sandwich | undefined): string[] {
  if (!sandwich) return [];
  const { k, chains, rounds } = sandwich;
  return [
    `The estimator was checked on genotypes simulated from the model at K = ${k}, with the same ` +
      "individuals, numbers of alleles and missing data. The bidirectional Monte Carlo of Grosse et al. (2015), " +
      `with ${chains} chains of ${grouped(last(rounds).steps)} steps each way, bracketed their log evidence ` +
      `to within ${widthOf(sandwich)}, and the estimate lay ${placeOf(sandwich)} that bracket.`,
  ];
}
