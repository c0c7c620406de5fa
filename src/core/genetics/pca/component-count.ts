import { logGamma } from "../../numerics/special";
import { mean } from "../../numerics/statistics";

/** Variances closer than this share of the largest differ only by rounding. */
const TIE = 1e-11;

/**
 * The Laplace approximation of Minka (2001) to the log evidence for 0, 1, … components, from the
 * falling variances g. It is infinite once a component is tied with the next, so the list ends
 * there. Without ties it has one entry per variance.
 */
export function logEvidenceByCount(g: readonly number[], observations: number): number[] {
  const [d, n] = [g.length, observations];
  const logEvidences: number[] = [];
  // The terms that stay the same when further components are added.
  let settled = 0;
  for (let q = 0; q < d; q++) {
    if (q > 0) {
      const newest = g[q - 1];
      if (newest - g[q] <= TIE * g[0]) break;
      const c = (d - q + 1) / 2;
      settled += logGamma(c) - c * Math.log(Math.PI) - Math.LN2 - (n / 2) * Math.log(newest);
      for (let j = q; j < d; j++) settled -= Math.log(n * (newest - g[j])) / 2;
      for (let i = 0; i < q - 1; i++) settled -= Math.log(1 / newest - 1 / g[i]) / 2;
    }
    const noise = mean(g.slice(q));
    const angles = d * q - (q * (q + 1)) / 2;
    let logEvidence = settled - ((n * (d - q)) / 2) * Math.log(noise);
    logEvidence += ((angles + q) / 2) * Math.log(2 * Math.PI) - (q / 2) * Math.log(n);
    for (let i = 0; i < q; i++) logEvidence -= ((d - q) / 2) * Math.log(1 / noise - 1 / g[i]);
    logEvidences.push(logEvidence);
  }
  return logEvidences;
}
