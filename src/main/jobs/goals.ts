import type { Analysis, AnalysisResult } from "../../core/analyses/analysis";
import { InputError } from "../../core/input-error";
import { flagOf, parseOptions, type AnyOptionSet, type Settings } from "../../core/options";
import type { OpenGoal } from "../server/api";
import type { Work } from "./work";

/** The options that may change when a run is continued. */
export const goalOptionsOf = ({ goals = {}, options }: Analysis): AnyOptionSet =>
  Object.fromEntries(Object.keys(goals).map((name) => [name, (options as AnyOptionSet)[name]]));

/** Those that can improve this result. */
export const openGoals = ({ analysis, options }: Work, result: AnalysisResult): OpenGoal[] =>
  Object.entries(analysis.goals ?? {}).flatMap(([name, goal]) => {
    const reached = goal.reached(result, options);
    return reached === null ? [] : [{ name, more: goal.more, reached }];
  });

const wanted = ({ name, more, reached }: OpenGoal): string =>
  `${flagOf(name)} ${more === "lower" ? "below" : "above"} ${Number.isInteger(reached) ? reached : reached.toPrecision(3)}`;

/** Throws unless the settings are all open goals, and one asks for more than before. */
export function checkGoals(work: Work, result: AnalysisResult, typed: Settings): void {
  const open = openGoals(work, result);
  if (open.length === 0) {
    throw new InputError({
      cause: "this run cannot be continued, because more of the same work would not refine it",
      remedy: "Start a new run with other options.",
    });
  }
  const remedy = `Give ${open.map(wanted).join(" or ")}.`;
  const idle = Object.keys(typed).find((name) => !open.some((goal) => goal.name === name));
  if (idle) throw new InputError({ cause: `${flagOf(idle)} cannot continue this run`, remedy });
  const values = parseOptions(goalOptionsOf(work.analysis), typed) as Record<string, number>;
  const asked = work.options as Record<string, number | undefined>;
  // An error that is already small enough meets a finer target with no more work.
  const isBeyond = ({ name, more, reached }: OpenGoal) =>
    name in typed &&
    (more === "lower"
      ? values[name] < Math.max(reached, asked[name] ?? Infinity)
      : values[name] > reached);
  if (!open.some(isBeyond))
    throw new InputError({ cause: "this run has got that far already", remedy });
}

/** A continuation as `--then` takes it. */
export const goalsAsText = (before: Settings, after: Settings): string =>
  Object.entries(after)
    .filter(([name, text]) => before[name] !== text)
    .map(([name, text]) => `${name}=${text}`)
    .join(",");
