import { asFlags, completeSettings, type AnyOptionSet, type Settings } from "../../core/options";
import { unmetCondition } from "./conditions";

/** Fills in what the user left out with what a parameter file asks for, and says so. */
export function takeSuggestions(options: AnyOptionSet, typed: Settings, suggested: Settings) {
  const open = Object.entries(suggested).filter(
    ([name]) => name in options && !typed[name]?.trim(),
  );
  const isValid = ([name, text]: [string, string]) => options[name].schema.safeParse(text).success;
  const inForce = completeSettings(options, {
    ...typed,
    ...Object.fromEntries(open.filter(isValid)),
  });
  const applying = open.filter(([name]) => !unmetCondition(options[name], inForce));
  const taken = Object.fromEntries(applying.filter(isValid));
  const refused = Object.fromEntries(applying.filter((entry) => !isValid(entry)));
  const warnings = [
    asFlags(taken) && `Taken from the parameter file: ${asFlags(taken)}. A flag overrules it.`,
    asFlags(refused) &&
      `Not taken from the parameter file, being out of range: ${asFlags(refused)}.`,
  ].filter(Boolean);
  return { settings: { ...typed, ...taken }, warnings };
}
