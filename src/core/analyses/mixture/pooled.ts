import { logSumExp } from "../../numerics/special";
import type { Posterior } from "./study";

/**
 * Joins two independent sets of exact draws. Their evidences are weighted by the numbers of draws,
 * which were fixed beforehand: weights from the estimated errors would favour lucky estimates.
 */
export function pooled(first: Posterior, second: Posterior): Posterior {
  const draws = [...first.draws, ...second.draws];
  if (first.standardError === 0) return { ...first, draws };
  const terms = [first, second].map(
    (part) => part.logEvidence + Math.log(part.draws.length / draws.length),
  );
  const logEvidence = logSumExp(terms);
  const [own, other] = terms.map((term) => Math.exp(term - logEvidence));
  const standardError = Math.hypot(own * first.standardError, other * second.standardError);
  return { ...first, draws, logEvidence, standardError };
}
