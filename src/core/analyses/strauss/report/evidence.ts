import { sum } from "../../../numerics/statistics";
import type { StraussResult } from "../result";

/** A Bayes factor below this, either way, decides nothing. */
export const WORTH_MENTION = Math.log(3);

/** Against complete spatial randomness, and averaged over the radii where there are several. */
export function logBayesFactorOf({ logBayesFactor, radii }: StraussResult): number | null {
  if (logBayesFactor !== null || radii.length === 0) return logBayesFactor;
  const top = Math.max(...radii.map((row) => row.logBayesFactor));
  const weighted = sum(radii.map((row) => row.width * Math.exp(row.logBayesFactor - top)));
  return top + Math.log(weighted / sum(radii.map((row) => row.width)));
}

export function showsRepulsion(result: StraussResult): boolean {
  const { clustered, gamma } = result;
  // The prior stops at 1, so every interval does too: it must stop well short.
  const isClearOfOne = 1 - gamma.upper > gamma.sd / 2;
  const logFactor = logBayesFactorOf(result);
  return !clustered && isClearOfOne && (logFactor === null || logFactor >= WORTH_MENTION);
}

export { factorText } from "../../figures/numbers";
