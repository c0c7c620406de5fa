import type { Exactness, Report } from "./report";

const CONVERGED: Record<Exactness, string> = {
  exact: "Exact",
  mcmc: "Monte Carlo, converged",
  approximate: "Approximate",
};

/** How far a result can be trusted, in a few words, and whether that calls for care. */
export function trustLabel({ exactness, converged }: Report["trust"]) {
  const isApproximate = exactness === "approximate";
  const unconverged = isApproximate ? "Approximate, not converged" : "Not converged";
  return {
    words: converged ? CONVERGED[exactness] : unconverged,
    warns: isApproximate || !converged,
  };
}
