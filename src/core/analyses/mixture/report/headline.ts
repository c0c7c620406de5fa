import { counted, listed, percent } from "../../../wording";
import type { CountProbability } from "../../figures/evidence";
import { significant } from "../../figures/numbers";
import { isTooRough, ranked } from "../../ranking";
import type { MixtureFit } from "../result";
import { countPosterior, likeliestOf } from "./counts";
import { overlappingGroups } from "./overlap";
import { digitsOfMeans, modelNames, numbersOfGroups } from "./wording";

const MOST_DESCRIBED = 5;

const groupsHave = (k: number) => `${counted(k, "group")} ${k === 1 ? "has" : "have"}`;

function posteriorSentences(rows: CountProbability[]): string[] {
  const { best, isDecisive, rivals, rest, restProbability } = ranked(rows);
  if (isTooRough(rows)) {
    return [
      `The estimates are too rough to choose the number of groups. So far they lean towards ${counted(best.k, "group")}.`,
    ];
  }
  const answer = `${counted(best.k, "group")} (posterior probability ${percent(best.probability)})`;
  const shares = rivals.map(({ k, probability }) => `${groupsHave(k)} ${percent(probability)}`);
  if (rest.length > 0) {
    const subject = rest.length === 1 ? groupsHave(rest[0].k) : "the other numbers share";
    shares.push(`${subject} ${percent(restProbability)}`);
  }
  return [
    isDecisive
      ? `The data point to ${answer};`
      : `The data do not settle the number of groups, but lean towards ${answer};`,
    `${listed(shares)}.`,
  ];
}

function groupSentences(fit: MixtureFit): string[] {
  const { groups } = fit;
  const overlapping = overlappingGroups(fit);
  if (overlapping.length > 0) {
    return [`Groups ${listed(overlapping)} have overlapping means.`];
  }
  if (groups.length > MOST_DESCRIBED) return [];
  const means = groups.map(({ mean }) => significant(mean.mean, digitsOfMeans(fit)));
  if (groups.length === 1) {
    return [
      `A single group has mean ${means[0]} and standard deviation ${significant(groups[0].sd.mean)}.`,
    ];
  }
  const described = groups.map(({ weight }, at) => `${means[at]} (${percent(weight.mean)})`);
  return [`With ${groups.length} groups, the means (and shares) are ${listed(described)}.`];
}

/** The whole posterior of the number of groups in words. `pending` have no fit yet. */
export function headline(fits: MixtureFit[], pending: number[]): string {
  if (fits.length === 0) return "No model has been fitted yet.";
  const rows = countPosterior(fits);
  const isComparison = rows.length > 1;
  const largest = Math.max(...rows.map(({ k }) => k), ...pending);
  const sentences = [
    ...(isComparison ? posteriorSentences(rows) : [`A model with ${modelNames(fits)} was fitted.`]),
    ...groupSentences(likeliestOf(fits)),
  ];
  if (isComparison && ranked(rows).best.k === largest) {
    sentences.push(`More than ${largest} groups may fit better still.`);
  }
  if (pending.length > 0) sentences.push(`There is no fit yet for ${numbersOfGroups(pending)}.`);
  else if (!isComparison) sentences.push("Run several numbers of groups to compare them.");
  return sentences.join(" ");
}
