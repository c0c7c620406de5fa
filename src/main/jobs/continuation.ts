import { InputError } from "../../core/input-error";
import type { Settings } from "../../core/options";
import type { Project } from "../store/project";
import type { StoredRun } from "../store/runs";
import { checkGoals, goalsAsText } from "./goals";
import { inTurn, type Work } from "./work";

/** Finds every fault in a wish to take a run further. `begin` then stores the new run. */
export function prepareContinuation(project: Project, run: StoredRun, own: Work, typed: Settings) {
  const result = project.runs.result(run.runId);
  if (result === undefined) {
    throw new InputError({
      cause: `run ${run.runId} is not done, so it cannot be taken further yet`,
      remedy: "Let it finish first, or resume it as it is.",
    });
  }
  const given = Object.entries(typed).map(([name, text]) => [name, text.trim()]);
  const goals = Object.fromEntries(given.filter(([, text]) => text !== ""));
  checkGoals(own, result, goals);
  const settings = { ...run.settings, ...goals };
  if (goalsAsText(run.settings, settings) === "") {
    throw new InputError({
      cause: `run ${run.runId} had this goal already, and stopped short of it`,
      remedy: "Change what its warnings name.",
    });
  }
  const work = inTurn(own, [...run.earlierSettings, run.settings, settings]);
  work.analysis.check?.(work.data, work.options);
  return { work, begin: () => project.runs.beginAfter(run.runId, settings) };
}
