import { InvalidArgumentError, Option as Flag, type Command } from "commander";
import { flagOf, type AnyOptionSet, type Option, type Settings } from "../../core/options";
import { unmetCondition } from "../jobs/conditions";

export const VIEW_HEADING = "Showing the result (saved with the run):";

function flagFor(name: string, option: Option<unknown>): Flag {
  const { control, help, argument } = option;
  if (control.type === "switch") return new Flag(flagOf(name), help);
  const choices = control.type === "choice" ? control.choices.map(({ value }) => value) : [];
  const fallback = option.initial ?? option.whenAbsent;
  const notes = [
    choices.length > 0 && `one of ${choices.join(", ")}`,
    fallback !== undefined && `default: ${fallback}`,
  ].filter(Boolean);
  return new Flag(
    `${flagOf(name)} <${argument ?? (control.type === "number" ? "N" : "VALUE")}>`,
    notes.length === 0 ? help : `${help} (${notes.join("; ")})`,
  );
}

/** Adds a flag per option. The returned function gives the settings that were typed. */
export function addFlags(command: Command, heading: string, options: AnyOptionSet): () => Settings {
  const typed: Settings = {};
  for (const [name, option] of Object.entries(options)) {
    const flag = flagFor(name, option).helpGroup(heading);
    command.addOption(flag).on(`option:${flag.name()}`, (text?: string) => {
      typed[name] = text ?? "true";
    });
  }
  return () => typed;
}

export function ignoredFlags(options: AnyOptionSet, typed: Settings, inForce: Settings): string[] {
  return Object.keys(typed).flatMap((name) => {
    const unmet = unmetCondition(options[name], inForce);
    if (unmet === undefined) return [];
    const needed = `${flagOf(unmet[0])} ${unmet[1].join(" or ")}`;
    return [`${flagOf(name)} was ignored, because it applies only with ${needed}.`];
  });
}

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

/** A blank path is most often an unset shell variable. */
export function pathName(text: string): string {
  if (text.trim() !== "") return text;
  throw new InvalidArgumentError("Give a path.");
}
