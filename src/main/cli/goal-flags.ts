import { InvalidArgumentError, type Command } from "commander";
import { analyses } from "../../core/analyses";
import type { Analysis } from "../../core/analyses/analysis";
import { InputError } from "../../core/input-error";
import type { AnyOptionSet, Settings } from "../../core/options";
import { goalOptionsOf } from "../jobs/goals";
import { addFlags } from "./flags";

/** The flags that continue a run of any analysis. */
export function addGoalFlags(command: Command): () => Settings {
  const options: AnyOptionSet = {};
  for (const analysis of analyses) {
    for (const [name, option] of Object.entries(goalOptionsOf(analysis))) {
      const users = analyses.filter(({ goals }) => goals?.[name]).map(({ id }) => id);
      const help = `A new goal for a run of ${users.join(", ")}.`;
      options[name] = { ...option, help, initial: undefined, whenAbsent: undefined };
    }
  }
  return addFlags(command, "Taking a finished run further, as a new run:", options);
}

/** `--then` repeats a continued run. The returned function gives the settings of each step. */
export function addThenFlag(command: Command, analysis: Analysis): (first: Settings) => Settings[] {
  const names = Object.keys(analysis.goals ?? {});
  const changes: Settings[] = [];
  const parse = (text: string) => {
    const pairs = text.split(",").map((pair) => pair.split("=").map((part) => part.trim()));
    if (pairs.some(([name, value, extra]) => !names.includes(name) || !value || extra)) {
      throw new InvalidArgumentError(`Give NAME=VALUE, with a NAME from ${names.join(", ")}.`);
    }
    return changes.push(Object.fromEntries(pairs));
  };
  if (names.length > 0) {
    const help = `Once done, go on to a new ${names.join(" or ")}, as \`runs continue\` would.`;
    command.option("--then <NAME=VALUE>", help, parse);
  }
  return (first) => {
    const steps = [first];
    for (const change of changes) {
      const before = steps.at(-1)!;
      const backwards = Object.keys(change).find(
        (name) => analysis.goals![name].more === "higher" && +change[name] < +before[name],
      );
      if (backwards !== undefined) {
        throw new InputError({
          cause: `--then cannot lower ${backwards} from ${before[backwards]}`,
          remedy: "Give a higher value.",
        });
      }
      steps.push({ ...before, ...change });
    }
    return steps;
  };
}
