import type { Figure } from "../../report";
import type { StructureOptions } from "../options";
import type { Ancestry } from "../result";
import { sortedByAncestry, type BarOrder } from "./bar-order";
import { barPlot } from "./bar-plot";
import type { Site } from "./sites";
import { valuesOfK } from "./wording";

type Model = StructureOptions["model"];

/** What the replicates were: Demarc's chains, or STRUCTURE's runs. */
export type Replicates = "chains" | "runs";

const sharesOf = ({ individuals }: Ancestry) => individuals.map(({ q }) => q);

export const hasMinorModes = ({ minorModes = [] }: Ancestry): boolean => minorModes.length > 0;

/** How many of the replicates make up this share. */
export const countOf = (share: number, { replicates = 1 }: Ancestry): number =>
  Math.round(share * replicates);

const outOfAll = (ancestry: Ancestry, share = ancestry.share ?? 1) =>
  `${countOf(share, ancestry)} of ${ancestry.replicates}`;

const meaningOf = (model: Model) =>
  model === "admixture"
    ? "Each bar shows an individual's share of ancestry from each population."
    : "Each bar shows an individual's probability of coming from each population.";

export function singleFigure(
  ancestry: Ancestry,
  order: BarOrder,
  model: Model,
  replicates: Replicates = "chains",
): Figure {
  const name = `${model === "admixture" ? "Ancestry" : "Membership"}, K = ${ancestry.k}`;
  const plot = barPlot([{ name, q: sharesOf(ancestry) }], order);
  const mode = hasMinorModes(ancestry)
    ? ` This is the main mode, found by ${outOfAll(ancestry)} ${replicates}.`
    : "";
  return {
    id: `ancestry-k${ancestry.k}`,
    title: `Ancestry at K = ${ancestry.k}`,
    ...plot,
    caption: `${meaningOf(model)} ${plot.caption}${mode}`,
  };
}

export function stackedFigure(
  ancestries: Ancestry[],
  order: BarOrder,
  model: Model,
  replicates: Replicates,
): Figure {
  const strips = ancestries.map((ancestry) => ({
    name: `K = ${ancestry.k}${hasMinorModes(ancestry) ? `\n${outOfAll(ancestry)}` : ""}`,
    q: sharesOf(ancestry),
  }));
  const plot = barPlot(strips, order);
  const modes = ancestries.some(hasMinorModes)
    ? ` A count under K gives the ${replicates} in the main mode, which alone is shown.`
    : "";
  return {
    id: "ancestry-stacked",
    title: `Ancestry by K (${valuesOfK(ancestries.map(({ k }) => k))})`,
    ...plot,
    caption: `${meaningOf(model)} ${plot.caption}${modes}`,
  };
}

export function modesFigure(ancestry: Ancestry, order: BarOrder, replicates: Replicates): Figure {
  const { k, share = 1, minorModes = [] } = ancestry;
  const modes = [{ share, q: sharesOf(ancestry) }, ...minorModes];
  const plot = barPlot(
    modes.map(({ share, q }, rank) => ({
      name: `Mode ${rank + 1}\n${outOfAll(ancestry, share)}`,
      q,
    })),
    order,
  );
  const rest = countOf(1 - modes.reduce((total, mode) => total + mode.share, 0), ancestry);
  return {
    id: `ancestry-modes-k${k}`,
    title: `Modes at K = ${k}`,
    ...plot,
    caption:
      `The ${replicates} settled on different groupings. Each row averages only those that agree. ` +
      plot.caption +
      (rest > 0 ? ` Smaller modes, with ${rest} of the ${replicates}, are not shown.` : ""),
  };
}

interface SortedSites {
  sites: Site[];
  /** The K whose ancestry sorted the individuals within sites. */
  sortedAtK: number;
}

/** @deprecated Use the `BarOrder` of `./bar-order`. */
export type { SortedSites as BarOrder };

/** @deprecated Use `singleFigure`. */
export function ancestryFigure(
  ancestry: Ancestry,
  { sites, sortedAtK }: SortedSites,
  model: Model,
): Figure {
  const order = {
    groups: sites,
    individuals: ancestry.individuals,
    namesEveryone: false,
    description: sortedByAncestry(sortedAtK),
  };
  return singleFigure(ancestry, order, model);
}
