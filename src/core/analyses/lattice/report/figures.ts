import { withState, type LabelMap } from "../../../spatial/lattice/map";
import { criticalBeta } from "../../../spatial/lattice/model";
import { counted, percent } from "../../../wording";
import { histogram } from "../../figures/histogram";
import { labelMapFigure } from "../../figures/label-map";
import { bars, line, rule } from "../../figures/marks";
import { significant } from "../../figures/numbers";
import { lineColour } from "../../figures/palette";
import { plotFigure } from "../../figures/plot";
import { rangeOf, scaledAxis, type Range } from "../../figures/scaled-axis";
import { ACCENT, ALERT, WASH } from "../../figures/theme";
import type { Figure } from "../../report";
import type { LatticeResult } from "../result";

export function mapFigures(map: LabelMap, result: LatticeResult): Figure[] {
  const alike = (likePairs: number) => `Like neighbours: ${percent(likePairs / result.pairs)}.`;
  return [
    labelMapFigure(map, map.labels, {
      id: "map",
      title: "Observed map",
      caption: `${counted(result.cells, "cell")}. ${alike(result.likePairs)}`,
    }),
    ...result.simulated.map(({ state, beta, likePairs }, at) =>
      labelMapFigure(withState(map, state), map.labels, {
        id: `simulated-map-${at + 1}`,
        title: `Simulated map ${at + 1}`,
        caption:
          `From a posterior draw with β = ${significant(beta, 2)}. ${alike(likePairs)}` +
          (at === 0 ? " If the model fits, its patches are like yours in size and shape." : ""),
      }),
    ),
  ];
}

export function posteriorFigures({ chains, labels }: LatticeResult, betaMax: number): Figure[] {
  const draws = chains.flat();
  const [low, high] = rangeOf(draws);
  // Chains that never moved still need a bar.
  const range: Range = [low < high ? low : 0.98 * low, high];
  const bins = histogram(draws, range, 24);
  const x = scaledAxis("Patchiness, β", range);
  const critical = criticalBeta(labels.length);
  const showsCritical = x.range[0] < critical && critical < x.range[1];
  return [
    plotFigure({
      id: "posterior-of-beta",
      title: "Posterior of β",
      caption: `Each like neighbour multiplies a cell's odds of a label by exp(β). At 0, cells are independent. The prior is uniform up to ${betaMax}.`,
      x,
      y: scaledAxis("Posterior density", [0, Math.max(...bins.map(({ height }) => height))]),
      marks: [
        bars(bins, WASH, ACCENT),
        ...(showsCritical ? [rule("x", critical, { colour: ALERT, dashed: true })] : []),
      ],
      legend: showsCritical ? [{ name: "Critical β", colour: ALERT, line: "dashed" }] : [],
    }),
    plotFigure({
      id: "trace-of-beta",
      title: "Trace of β",
      caption: "Thinned draws, with a colour for each chain. They should form an even band.",
      x: scaledAxis("Draw", [0, draws.length]),
      y: scaledAxis("Patchiness, β", range),
      marks: chains.map((chain, at) => {
        const positions = chain.map((_, draw) => at * chain.length + draw + 1);
        return line(`Chain ${at + 1}`, positions, chain, { colour: lineColour(at), width: 0.5 });
      }),
    }),
  ];
}
