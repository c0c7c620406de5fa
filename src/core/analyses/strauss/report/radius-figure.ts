import { percent } from "../../../wording";
import { last } from "../../../numerics/arrays";
import { bars, type Bar } from "../../figures/marks";
import { plotFigure } from "../../figures/plot";
import { scaledAxis } from "../../figures/scaled-axis";
import { ACCENT, WASH } from "../../figures/theme";
import type { Figure } from "../../report";
import type { RadiusRow, StraussResult } from "../result";
import { distance } from "./wording";

/** The stretches adjoin, from 0. They differ in width, so the area shows the probability. */
function barsOf(radii: RadiusRow[]): Bar[] {
  let to = 0;
  return radii.map(({ width, probability }) => ({
    from: to,
    to: (to += width),
    height: probability / width,
  }));
}

export function radiusFigure({ radii, radius }: StraussResult, unit: string | null): Figure {
  const mode = radii.findIndex((row) => row.radius === radius);
  const all = barsOf(radii);
  return plotFigure({
    id: "posterior-of-radius",
    title: "Posterior of the range, R",
    caption:
      "The area of a bar is the probability of its stretch of radii. β and γ are conditional on " +
      `the mode, ${distance(radius, unit)}, whose stretch holds ${percent(radii[mode].probability)}.`,
    x: scaledAxis("Range, R", [0, last(all).to], { unit, steps: 8 }),
    y: scaledAxis("Posterior density", [0, Math.max(...all.map(({ height }) => height))]),
    marks: [bars(all, WASH, ACCENT), bars([all[mode]], ACCENT, ACCENT)],
    legend: [
      { name: "Mode", colour: ACCENT },
      { name: "Other radii", colour: WASH },
    ],
  });
}
