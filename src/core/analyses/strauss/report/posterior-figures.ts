import { histogram } from "../../figures/histogram";
import type { LegendEntry } from "../../figures/legend";
import { bars, dots, line, rule } from "../../figures/marks";
import { significant } from "../../figures/numbers";
import { lineColour } from "../../figures/palette";
import { plotFigure } from "../../figures/plot";
import { rangeOf, scaledAxis, type Range } from "../../figures/scaled-axis";
import { ACCENT, ALERT, WASH } from "../../figures/theme";
import type { Figure } from "../../report";
import type { StraussResult } from "../result";
import { distance, perArea } from "./wording";

const BINS = 24;
/** The prior's bound is drawn unless it is over this many times the draws' range away. */
const FARTHEST_BOUND = 6;

const AXIS_NAMES = { beta: "Base density, β", gamma: "Interaction, γ" };

const BOUND = { colour: ALERT, dashed: true };
const BOUND_KEY: LegendEntry = { name: "Prior's bound", colour: ALERT, line: "dashed" };

interface Parameter {
  name: "beta" | "gamma";
  symbol: string;
  meaning: string;
  unit: string | null;
  draws: number[];
  /** Of the draws. */
  range: Range;
  bound: number;
  showsBound: boolean;
}

function parametersOf(result: StraussResult, unit: string | null): [Parameter, Parameter] {
  const drawn = (name: Parameter["name"], bound: number) => {
    const draws = result.chains.flatMap((chain) => chain[name]);
    const [low, high] = rangeOf(draws);
    // A chain that never moved still needs a bar.
    const range: Range = [low < high ? low : 0.98 * low, high];
    const showsBound = bound - high <= FARTHEST_BOUND * (high - range[0]);
    return { name, draws, range, bound, showsBound };
  };
  return [
    {
      ...drawn("beta", result.betaMax),
      symbol: "β",
      meaning: "β is the density of points where none is near, so it exceeds the mean density.",
      unit: perArea(unit),
    },
    {
      ...drawn("gamma", 1),
      symbol: "γ",
      meaning: "At γ = 0 no two points are close; at γ = 1 they ignore each other.",
      unit: null,
    },
  ];
}

const axisOf = ({ name, unit, range, bound, showsBound }: Parameter) =>
  scaledAxis(AXIS_NAMES[name], showsBound ? [range[0], bound] : range, { unit });

const boundMarks = (axis: "x" | "y", { bound, showsBound }: Parameter) =>
  showsBound ? [rule(axis, bound, BOUND)] : [];

function marginalFigure(parameter: Parameter, condition: string): Figure {
  const { name, symbol, meaning, draws, range, bound, showsBound } = parameter;
  const bins = histogram(draws, range, BINS);
  return plotFigure({
    id: `posterior-of-${name}`,
    title: `Posterior of ${symbol}`,
    caption:
      `${meaning} ${condition} The prior is uniform up to ${significant(bound)}` +
      `${showsBound ? "" : ", far beyond the plot"}.`,
    x: axisOf(parameter),
    y: scaledAxis("Posterior density", [0, Math.max(...bins.map(({ height }) => height))]),
    marks: [bars(bins, WASH, ACCENT), ...boundMarks("x", parameter)],
    legend: showsBound ? [BOUND_KEY] : [],
  });
}

/** Both marginal posteriors, and the joint one. */
export function posteriorFigures(result: StraussResult, unit: string | null): Figure[] {
  const [beta, gamma] = parametersOf(result, unit);
  const condition =
    `Conditional on ${result.radii.length > 0 ? "the likeliest range, " : ""}` +
    `R = ${distance(result.radius, unit)}.`;
  const correlation = Number.isFinite(result.correlation)
    ? ` The correlation is ${significant(result.correlation, 2)}.`
    : "";
  const joint = plotFigure({
    id: "joint-posterior",
    title: "Joint posterior",
    caption: `Each dot is a draw of β and γ.${correlation} ${condition}`,
    x: axisOf(beta),
    y: axisOf(gamma),
    marks: [
      dots(beta.draws, gamma.draws, { colour: ACCENT, size: 3, opacity: 0.3 }),
      ...boundMarks("x", beta),
      ...boundMarks("y", gamma),
    ],
    legend: beta.showsBound || gamma.showsBound ? [BOUND_KEY] : [],
  });
  return [marginalFigure(gamma, condition), marginalFigure(beta, condition), joint];
}

/** The chains lie end to end, so that none hides another. */
export function traceFigures(result: StraussResult, unit: string | null): Figure[] {
  const { chains } = result;
  return parametersOf(result, unit)
    .reverse()
    .map(({ name, symbol, unit, draws, range }) => {
      let position = 0;
      return plotFigure({
        id: `trace-of-${name}`,
        title: `Trace of ${symbol}`,
        caption:
          `Thinned draws after burn-in${chains.length > 1 ? ", with a colour for each chain" : ""}. ` +
          "They should form an even band, with no drift or flat stretches.",
        x: scaledAxis("Draw", [0, draws.length]),
        y: scaledAxis(AXIS_NAMES[name], range, { unit }),
        marks: chains.map((chain, at) => {
          const positions = chain[name].map(() => ++position);
          return line(`Chain ${at + 1}`, positions, chain[name], {
            colour: lineColour(at),
            width: 0.5,
          });
        }),
        height: 250,
      });
    });
}
