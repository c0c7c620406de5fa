import { logistic, logSumExp, softmax } from "../numerics/special";

export interface Evidence {
  logEvidence: number;
  standardError: number;
}

/**
 * The posterior of models under a uniform prior. A probability's error is half the most that it
 * moves when its log odds shift by two standard errors. For small errors that is the delta method;
 * for large ones it stays honest where a probability near 0 or 1 has no slope.
 */
export function modelPosterior(
  models: readonly Evidence[],
): { probability: number; probabilityError: number }[] {
  const shares = softmax(models.map((model) => model.logEvidence));
  return shares.map((probability, i) => {
    const others = models.filter((_, j) => j !== i);
    if (others.length === 0) return { probability, probabilityError: 0 };
    const logOthers = others.map((model) => model.logEvidence);
    const parts = softmax(logOthers).map((share, j) => share * others[j].standardError);
    const shift = 2 * Math.hypot(models[i].standardError, ...parts);
    const logOdds = models[i].logEvidence - logSumExp(logOthers);
    const moves = [shift, -shift].map((by) => Math.abs(logistic(logOdds + by) - logistic(logOdds)));
    return { probability, probabilityError: Math.max(...moves) / 2 };
  });
}

/**
 * The evidence of a set of equally likely models. Each adds to the error half of what the logarithm
 * gains when its own rises by two standard errors, so an imprecise model just behind still counts.
 */
export function averageEvidence(models: readonly Evidence[]): Evidence {
  const total = logSumExp(models.map((model) => model.logEvidence));
  const gains = models.map((raised) => {
    const logs = models.map((model) =>
      model === raised ? model.logEvidence + 2 * model.standardError : model.logEvidence,
    );
    return (logSumExp(logs) - total) / 2;
  });
  return { logEvidence: total - Math.log(models.length), standardError: Math.hypot(...gains) };
}

/** Whether a model could hold more than `share` of the posterior, given three standard errors. */
export function mayHold(share: number, model: Evidence, models: readonly Evidence[]): boolean {
  const best = model.logEvidence + 3 * model.standardError;
  const total = logSumExp(
    models.map((other) => (other === model ? best : other.logEvidence - 3 * other.standardError)),
  );
  return best - total > Math.log(share);
}
