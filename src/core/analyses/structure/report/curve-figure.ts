import { chart } from "../../figures/chart";
import { errorBars } from "../../figures/error-bars";
import { lineColour } from "../../figures/palette";
import { rounded } from "../../figures/text";
import { FULL_WIDTH, valueAxis } from "../../figures/theme";
import type { Figure } from "../../report";
import type { PowerCurve } from "../result";

const nameOf = (curve: PowerCurve) => `K = ${curve.k}`;

export function curveFigure(curves: PowerCurve[]): Figure {
  return {
    id: "ti-curve",
    title: "Thermodynamic integration curve",
    caption:
      "The log evidence is the integral of each curve. A sudden jump between neighbouring points " +
      "marks where more rungs are needed. Error bars span ± 2 standard errors.",
    ...chart({
      width: FULL_WIDTH,
      height: 350,
      legend: curves.map((curve, index) => ({
        name: nameOf(curve),
        colour: lineColour(index),
        line: "solid",
      })),
      xAxis: { ...valueAxis("Power of the likelihood, β"), min: 0, max: 1 },
      yAxis: { ...valueAxis("Mean log likelihood"), nameGap: 66, scale: true },
      series: curves.flatMap((curve, index) => [
        {
          type: "line" as const,
          name: nameOf(curve),
          color: lineColour(index),
          symbol: "circle",
          symbolSize: 5,
          lineStyle: { width: 1.5 },
          data: curve.points.map((point) => [point.power, rounded(point.meanLogLikelihood, 2)]),
        },
        errorBars(
          curve.points.map(({ power, meanLogLikelihood, standardError }) => ({
            x: power,
            lower: meanLogLikelihood - 2 * standardError,
            upper: meanLogLikelihood + 2 * standardError,
          })),
          lineColour(index),
          6,
        ),
      ]),
    }),
  };
}
