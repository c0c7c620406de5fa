import { chart } from "./chart";
import { errorBars } from "./error-bars";
import { rounded } from "./text";
import { ACCENT, categoryAxis, PAPER, valueAxis } from "./theme";
import type { Figure } from "../report";

/** What a number of populations or groups is called. */
export interface CountName {
  symbol: string;
  axis: string;
}

interface Count {
  k: number;
  converged: boolean;
}

export interface CountProbability extends Count {
  probability: number;
  probabilityError: number;
}

export interface CountEvidence extends Count {
  logEvidence: number;
  standardError: number;
}

const HOLLOW = { color: PAPER, borderColor: ACCENT, borderWidth: 1.5 };

const countAxis = (evidence: Count[], { symbol, axis }: CountName) => ({
  ...categoryAxis(
    axis,
    evidence.map((row) => String(row.k)),
  ),
  axisPointer: { label: { formatter: `${symbol} = {value}` } },
});

const marked = (row: Count, value: number) => ({
  value,
  itemStyle: row.converged ? {} : HOLLOW,
});

function notes<Row extends Count>(
  evidence: Row[],
  marks: string,
  errorOf: (row: Row) => number,
): string {
  const errors = evidence.some((row) => errorOf(row) > 0)
    ? " Error bars, where long enough to see, span ± 2 standard errors."
    : "";
  const hollow = evidence.every((row) => row.converged)
    ? ""
    : ` Hollow ${marks} have not converged.`;
  return errors + hollow;
}

export function posteriorFigure(
  evidence: CountProbability[],
  name: CountName,
  prior = `Each value of ${name.symbol} is taken as equally likely beforehand.`,
): Figure {
  return {
    id: `posterior-of-${name.symbol.toLowerCase()}`,
    title: `Posterior probability of ${name.symbol}`,
    caption: prior + notes(evidence, "bars", (row) => row.probabilityError),
    ...chart({
      xAxis: countAxis(evidence, name),
      yAxis: { ...valueAxis("Posterior probability"), nameGap: 36, min: 0, max: 1 },
      series: [
        {
          type: "bar",
          name: "Posterior probability",
          color: ACCENT,
          barMaxWidth: 44,
          data: evidence.map((row) => marked(row, rounded(row.probability, 4))),
        },
        errorBars(
          evidence
            .map(({ probability, probabilityError }, x) => ({
              x,
              lower: Math.max(0, probability - 2 * probabilityError),
              upper: Math.min(1, probability + 2 * probabilityError),
            }))
            // A lone cap on the axis would look like a small bar.
            .filter(({ lower, upper }) => upper - lower > 0.001),
        ),
      ],
    }),
  };
}

/** Left to itself, the axis would span hundreds of nats around a single exact value. */
function rangeAround({ logEvidence, standardError }: CountEvidence) {
  const [middle, reach] = [Math.round(logEvidence), 1 + Math.ceil(2 * standardError)];
  return { min: middle - reach, max: middle + reach };
}

export function logEvidenceFigure(evidence: CountEvidence[], name: CountName): Figure {
  return {
    id: "log-evidence",
    title: "Log evidence",
    caption: `Higher is better: a difference of 3 is odds of 20 to 1.${notes(evidence, "points", (row) => row.standardError)}`,
    ...chart({
      xAxis: countAxis(evidence, name),
      yAxis: {
        ...valueAxis(`Log evidence, ln P(data | ${name.symbol})`),
        nameGap: 62,
        scale: true,
        boundaryGap: ["4%", "4%"],
        ...(evidence.length === 1 && rangeAround(evidence[0])),
      },
      series: [
        {
          type: "line",
          name: "Log evidence",
          color: ACCENT,
          symbol: "circle",
          symbolSize: 8,
          showAllSymbol: true,
          lineStyle: { width: 1.2 },
          z: 5,
          data: evidence.map((row) => marked(row, rounded(row.logEvidence, 3))),
        },
        errorBars(
          evidence.map(({ logEvidence, standardError }, x) => ({
            x,
            lower: logEvidence - 2 * standardError,
            upper: logEvidence + 2 * standardError,
          })),
          ACCENT,
          14,
        ),
      ],
    }),
  };
}
