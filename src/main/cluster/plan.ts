import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { InputFile } from "../../core/formats/dataset";
import { InputError } from "../../core/input-error";
import { withFileFaults } from "../file-faults";
import { buildId, version } from "../installation";
import { decodePiece, encodePiece } from "../store/piece-codec";
import type { NewRun } from "../store/runs";

/**
 * All that a node needs to know of a run. It travels as one file, so that no node opens the project:
 * SQLite's write-ahead log does not work across machines.
 */
export interface Plan extends Pick<NewRun, "analysis" | "readingInForce" | "settings" | "seed"> {
  version: string;
  build: string;
  files: InputFile[];
}

export const planOf = (
  { analysis, readingInForce, settings, seed }: Omit<Plan, "version" | "build" | "files">,
  files: readonly InputFile[],
): Plan => ({
  version,
  build: buildId(),
  analysis,
  readingInForce,
  settings,
  seed,
  files: files.map(({ name, bytes }) => ({ name, bytes })),
});

/** Differs between plans that could give different pieces. */
export const identityOf = ({ files, ...rest }: Plan): string =>
  hash(
    "sha256",
    JSON.stringify([rest, files.map(({ name, bytes }) => [name, hash("sha256", bytes)])]),
  );

/** Named by its contents, so that a job can never take up another run's plan. */
export const planFileName = (plan: Plan): string => `run-${identityOf(plan).slice(0, 12)}.plan`;

export const encodePlan = (plan: Plan): Uint8Array =>
  encodePiece({ plan, identity: identityOf(plan) });

function decodePlan(bytes: Uint8Array): Plan | undefined {
  try {
    const { plan, identity } = decodePiece(bytes) as { plan: Plan; identity: string };
    return identityOf(plan) === identity ? plan : undefined;
  } catch {
    return undefined;
  }
}

export function readPlan(file: string): Plan {
  const plan = decodePlan(withFileFaults(file, () => readFileSync(file)));
  if (plan === undefined) {
    throw new InputError({
      file,
      cause: "this is not the whole plan of a run",
      remedy: "Copy the folder again, or write a new one with --cluster.",
    });
  }
  if (plan.build === buildId()) return plan;
  throw new InputError({
    file,
    cause: `another build of Demarc (version ${plan.version}) wrote this run`,
    remedy: "Install that build here, or write the run again with this one.",
  });
}
