import type { LabelMap } from "../../../spatial/lattice/map";
import { counted, grouped, percent, quoted } from "../../../wording";
import { significant } from "../../figures/numbers";
import type { Report } from "../../report";
import { cited } from "../../sources";
import type { LatticeOptions } from "../options";
import type { LatticeResult } from "../result";
import { mapFigures, posteriorFigures } from "./figures";
import { evidenceTables, parameterTable, statisticsTable } from "./tables";
import { drawnBy, MODEL_SCALE, modelName } from "./wording";

/** The prior stops at 0, so every interval excludes it. The mean must be this many deviations clear. */
const CLEAR_OF_ZERO = 2.5;

function headline({ beta, likePairs, shuffledLikePairs, pairs }: LatticeResult): string {
  const [mean, lower, upper] = [beta.mean, beta.lower, beta.upper].map((value) =>
    value.toFixed(beta.sd < 0.02 ? 3 : 2),
  );
  const isPatchy = beta.mean > CLEAR_OF_ZERO * beta.sd && likePairs > shuffledLikePairs;
  return (
    `The map ${isPatchy ? "is patchy" : "shows no clear patchiness"}: β = ${mean} (95% interval ${lower} to ${upper}). ` +
    `Of neighbouring cells, ${percent(likePairs / pairs)} are alike, against ${percent(shuffledLikePairs / pairs)} if the labels were shuffled.`
  );
}

function methods({ betaMax, sweeps }: LatticeOptions, result: LatticeResult) {
  const { cells, labels, fields, sampler, iterations, chains, acceptance } = result;
  return cited([
    `The map of ${counted(cells, "cell")} was fitted in Demarc with ${modelName(labels.length)}, ${MODEL_SCALE}.`,
    `The prior on β was uniform from 0 to ${betaMax}.`,
    fields.length === 0
      ? "There were no fields."
      : `The field of label ${quoted(labels[0])} was 0, and any other had a standard normal prior.`,
    `The posterior was sampled by the exchange algorithm of Murray et al. (2006), in ${chains.length} chains with ${grouped(iterations)} iterations in all after tuning, and a mean acceptance of ${significant(acceptance, 2)}.`,
    `Auxiliary maps were drawn ${drawnBy(sampler, labels.length, sweeps)}.`,
    ...(sampler === "gaussian"
      ? ["Those started from the data, as in Liang (2010), so the posterior is approximate."]
      : []),
    ...(result.logBayesFactor === null
      ? []
      : ["The evidence came from integrating the mean number of like pairs over β."]),
  ]);
}

export function latticeReport(
  map: LabelMap,
  options: LatticeOptions,
  result: LatticeResult,
): Report {
  const { exactness, converged, simulated } = result;
  const maps = simulated.map((drawn, at) => ({ ...drawn, name: `Simulated ${at + 1}` }));
  return {
    headline: headline(result),
    trust: {
      exactness,
      converged,
      text: [
        exactness === "mcmc"
          ? "The posterior was sampled by MCMC, with exact auxiliary maps."
          : "The result is approximate, because the auxiliary maps are not exact draws.",
        ...(converged ? [] : ["The sampler did not converge, so these numbers may be wrong."]),
        `The effective sample size of β is ${grouped(Math.round(result.beta.ess))}.`,
        "The fit is not tested: compare the maps by eye.",
      ].join(" "),
    },
    sections: [
      {
        title: "Maps",
        figures: mapFigures(map, result),
        tables: [statisticsTable(map.labels, [{ ...result, name: "Observed" }, ...maps])],
      },
      {
        title: "Strength of patchiness",
        figures: posteriorFigures(result, options.betaMax),
        tables: [parameterTable(result), ...evidenceTables(result)],
      },
    ],
    attachments: [],
    ...methods(options, result),
  };
}
