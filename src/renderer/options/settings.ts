import type { InputFault } from "../../core/input-error";
import { flagOf, type OptionDescription, type Settings } from "../../core/options";

/** The options whose `appliesWhen` holds. `detected` fills in for what the user has left alone. */
export function applicable(
  options: OptionDescription[],
  settings: Settings,
  detected: Settings = {},
): OptionDescription[] {
  const valueOf = (name: string) =>
    settings[name] || detected[name] || options.find((option) => option.name === name)?.initial;
  return options.filter(({ appliesWhen = {} }) =>
    Object.entries(appliesWhen).every(([name, values]) => values.includes(valueOf(name) ?? "")),
  );
}

/** The expert options by the title of their fold. A second file's reading has a fold of its own. */
export function folds(options: OptionDescription[]): Map<string, OptionDescription[]> {
  const titleOf = ({ name }: OptionDescription) => {
    const file = options.find(
      (other) => other.takesFile && flagOf(name).startsWith(`${flagOf(other.name)}-`),
    );
    return file ? `${file.label}: how its file is read` : "Expert options";
  };
  const byTitle = new Map<string, OptionDescription[]>();
  for (const option of options.filter(({ expert }) => expert)) {
    const title = titleOf(option);
    byTitle.set(title, [...(byTitle.get(title) ?? []), option]);
  }
  return byTitle;
}

/** Leaves out blanks and hidden fields, whose faults the user could neither see nor mend. */
export function settingsToSend(
  options: OptionDescription[],
  settings: Settings,
  detected?: Settings,
): Settings {
  return Object.fromEntries(
    applicable(options, settings, detected)
      .filter(({ name }) => settings[name]?.trim())
      .map(({ name }) => [name, settings[name]]),
  );
}

/** The option whose value a fault rejects. Such a cause opens with the option's flag. */
export function optionAtFault(
  options: OptionDescription[],
  fault: InputFault | undefined,
): OptionDescription | undefined {
  return options.find(({ name }) => fault?.cause.startsWith(`${flagOf(name)} (`));
}

export function mentions(fault: InputFault | undefined, { name }: OptionDescription): boolean {
  const flags: string[] = `${fault?.cause} ${fault?.remedy}`.match(/--[a-z-]+/g) ?? [];
  return flags.includes(flagOf(name));
}

/** A setting as the form shows it. */
export function settingLabel({ control }: OptionDescription, value: string): string {
  if (control.type === "switch") return value === "true" ? "Yes" : "No";
  if (control.type !== "choice") return value;
  return control.choices.find((choice) => choice.value === value)?.label ?? value;
}
