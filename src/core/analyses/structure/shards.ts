import type { Genotypes } from "../../genetics/genotypes";
import { sampleOf } from "../../genetics/sample";
import type { Shard } from "../analysis";
import { compareHeuristics } from "./checks/comparison";
import { conductStructure } from "./conduct";
import { alphaOf, COARSE_PRECISION, driftPriorOf } from "./estimate";
import { canEnumerate } from "./exact";
import type { StructureOptions } from "./options";
import type { StructureResult } from "./result";

type StructureShard = Shard<Genotypes, StructureOptions, StructureResult>;

/** Up to the precision that every K needs, since which of them need more depends on them all. */
const evidenceShard = (k: number[]): StructureShard => ({
  name: `the evidence for K = ${k.join(", ")}`,
  conduct: (run) => {
    const precision = run.options.precision ?? COARSE_PRECISION;
    return conductStructure({ ...run, options: { ...run.options, k, precision } });
  },
});

const comparisonShard = (k: number): StructureShard => ({
  name: `the replicate runs for K = ${k}`,
  conduct: (run) =>
    compareHeuristics({
      ...run,
      options: { ...run.options, k: [k] },
      progress: (fraction, message) => run.progress({ fraction, message }),
    }),
});

/** One per K, the largest and slowest first. Those that one enumeration serves share a shard. */
export function structureShards(genotypes: Genotypes, options: StructureOptions): StructureShard[] {
  const [sample, alpha] = [sampleOf(genotypes, options.lambda), alphaOf(options)];
  const isIndependent = !driftPriorOf(options);
  const open = options.k.filter((k) => k > 1 || !isIndependent);
  const enumerates = isIndependent && options.method !== "ti";
  const small = open.filter((k) => enumerates && canEnumerate(sample, alpha, k));
  const alone = open.slice(small.length).toReversed();
  return [
    ...alone.map((k) => evidenceShard([k])),
    ...(small.length > 0 ? [evidenceShard(small)] : []),
    ...(options.compare ? open.toReversed().map(comparisonShard) : []),
  ];
}
