import type { Goal } from "../analysis";
import type { StructureOptions } from "./options";
import type { EvidenceRow, StructureResult } from "./result";

function largest(estimator: EvidenceRow["estimator"], measure: (row: EvidenceRow) => number) {
  return ({ evidence }: StructureResult): number | null => {
    const own = evidence.filter((row) => row.estimator === estimator);
    return own.length === 0 ? null : Math.max(...own.map(measure));
  };
}

export const structureGoals: Record<string, Goal<StructureResult, StructureOptions>> = {
  precision: { more: "lower", reached: largest("replica-exchange", (row) => row.standardError) },
  budget: { more: "higher", reached: largest("replica-exchange", (row) => row.sweeps) },
  samples: {
    more: "higher",
    reached: ({ evidence }, { samples }) =>
      evidence.some((row) => row.estimator === "thermodynamic-integration") ? samples : null,
  },
};
