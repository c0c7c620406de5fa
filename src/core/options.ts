import { z } from "zod";
import { InputError } from "./input-error";

export interface Choice<Value extends string = string> {
  value: Value;
  label: string;
  help?: string;
}

/** How a form shows an option. Every control but `switch` may send its value as text. */
export type Control =
  | { type: "choice"; choices: readonly Choice[] }
  | { type: "number"; min?: number; max?: number; integer?: boolean }
  | { type: "text" }
  | { type: "window" }
  | { type: "order" }
  | { type: "renaming" }
  | { type: "switch" };

/** All that a form or a help page needs to know about an option. Plain data. */
export interface OptionText {
  label: string;
  /** One plain sentence. */
  help: string;
  /** The default, written as on the command line. Without one the option may be left out. */
  initial?: string;
  /** What happens when the option is left out, such as "detected". */
  whenAbsent?: string;
  /** It has no default, and cannot be left out. */
  required?: boolean;
  /** Name of the flag's argument in help, such as "N". */
  argument?: string;
  /** Folded away in the wizard. */
  expert?: boolean;
  /** Applies only while each named option has one of the listed values. */
  appliesWhen?: Record<string, readonly string[]>;
}

export interface InputFile {
  /** The name shown in messages; never used as a path. */
  name: string;
  bytes: Uint8Array;
  /** It lay beside a file that was given, so it is used only where it fits. */
  isFound?: boolean;
}

/** One declaration gives the flag (`burnIn` is `--burn-in`), the form field and the validation. */
export interface Option<Value> extends OptionText {
  control: Control;
  /** Turns the text of a flag or field into a value. */
  schema: z.ZodType<Value, string>;
  /** Completes "Give …" in an error message. */
  expects: string;
  /**
   * Lets the setting name a file that holds the value. The file is stored with the run, and the
   * setting is its name among the run's files, never a path.
   */
  file?: {
    isNamedBy(text: string): boolean;
    /**
     * `others` are the run's other files, such as the rest of a shapefile, and `settings` are those
     * of this option's set.
     */
    read(file: InputFile, others?: readonly InputFile[], settings?: Settings): Promise<Value>;
  };
}

export type OptionSet<Values> = { [Name in keyof Values]-?: Option<Values[Name]> };
export type AnyOptionSet = Record<string, Option<unknown>>;
export type ValuesOf<Set> = { [Name in keyof Set]: Set[Name] extends Option<infer V> ? V : never };

/** Options as they are typed, sent and stored: text by option name. */
export type Settings = Record<string, string>;

export type OptionDescription = OptionText & {
  name: string;
  control: Control;
  takesFile?: boolean;
};

export const flagOf = (name: string): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** As they would be typed. */
export const asFlags = (settings: Settings): string =>
  Object.entries(settings)
    .map(([name, text]) => `${flagOf(name)} ${text}`)
    .join(" ");

export function describeOptions(options: AnyOptionSet): OptionDescription[] {
  return Object.entries(options).map(
    ([name, { schema: _schema, expects: _expects, file, ...text }]) => ({
      name,
      ...text,
      ...(file && { takesFile: true }),
    }),
  );
}

/** Drops blanks and fills in defaults, so that a stored run does not depend on later defaults. */
export function completeSettings(options: AnyOptionSet, settings: Settings): Settings {
  const unknown = Object.keys(settings).find((name) => !Object.hasOwn(options, name));
  if (unknown !== undefined) {
    throw new InputError({
      cause: `there is no option ${flagOf(unknown)}`,
      remedy:
        Object.keys(options).length > 0
          ? `Choose from ${Object.keys(options).map(flagOf).join(", ")}.`
          : "Leave it out.",
    });
  }
  const complete: Settings = {};
  for (const [name, option] of Object.entries(options)) {
    const text = settings[name]?.trim() || option.initial;
    if (text !== undefined) complete[name] = text;
    else if (option.required) {
      throw new InputError({
        cause: `${flagOf(name)} (${option.label}) is needed`,
        remedy: `Give ${option.expects}.`,
      });
    }
  }
  return complete;
}

function accepted(
  name: string,
  option: Option<unknown>,
  text: string,
  parsed: z.ZodSafeParseResult<unknown>,
): unknown {
  if (parsed.success) return parsed.data;
  throw new InputError({
    cause: `${flagOf(name)} (${option.label}) cannot be "${text.slice(0, 80)}"`,
    remedy: `Give ${option.expects}.`,
  });
}

/** For settings that need nothing loaded. */
export function parseOptions<Set extends AnyOptionSet>(
  options: Set,
  settings: Settings,
): ValuesOf<Set> {
  const values: Record<string, unknown> = {};
  for (const [name, text] of Object.entries(completeSettings(options, settings))) {
    values[name] = accepted(name, options[name], text, options[name].schema.safeParse(text));
  }
  return values as ValuesOf<Set>;
}

/** The settings that are names of files. */
export function namedFiles(options: AnyOptionSet, settings: Settings): Settings {
  return Object.fromEntries(
    Object.entries(options).flatMap(([name, { file }]) => {
      const text = settings[name]?.trim();
      return text && file?.isNamedBy(text) ? [[name, text]] : [];
    }),
  );
}

/** Parses settings, and reads those that name one of the run's files. */
export async function loadOptions<Set extends AnyOptionSet>(
  options: Set,
  settings: Settings,
  files: readonly InputFile[],
): Promise<ValuesOf<Set>> {
  const values: Record<string, unknown> = {};
  for (const [name, text] of Object.entries(completeSettings(options, settings))) {
    const option = options[name];
    const file = files.findLast((candidate) => candidate.name === text);
    values[name] =
      file && option.file?.isNamedBy(text)
        ? await option.file.read(
            file,
            files.filter((other) => other !== file),
            settings,
          )
        : accepted(name, option, text, await option.schema.safeParseAsync(text));
  }
  return values as ValuesOf<Set>;
}

/** An option with a default always has a value. */
export type Declared<Text, Value> = Option<
  Text extends { initial: string } ? Value : Value | undefined
>;

export function choiceOption<const Value extends string, Text extends OptionText>(
  choices: readonly Choice<Value>[],
  text: Text,
): Declared<Text, Value> {
  const values = choices.map((choice) => choice.value);
  return {
    ...text,
    control: { type: "choice", choices },
    schema: z.string().toLowerCase().pipe(z.enum(values)),
    expects: `one of ${values.join(", ")}`,
  } as Declared<Text, Value>;
}

export interface NumberRange {
  min: number;
  max: number;
  integer?: boolean;
}

/** Decimal notation only: `Number` alone would also take "", "0x10" and "Infinity". */
export function numberSchema({ min, max, integer }: NumberRange): z.ZodType<number, string> {
  const bounded = z.number().min(min).max(max);
  return z
    .string()
    .regex(/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i)
    .transform(Number)
    .pipe(integer ? bounded.int() : bounded);
}

export function numberOption<Text extends OptionText>(
  range: NumberRange,
  text: Text,
): Declared<Text, number> {
  return {
    ...text,
    control: { type: "number", ...range },
    schema: numberSchema(range),
    expects: `a ${range.integer ? "whole " : ""}number from ${range.min} to ${range.max}`,
  } as Declared<Text, number>;
}

export const POSITIVE: NumberRange = { min: 1e-100, max: 1e100 };

/** For a quantity whose scale depends on the user's units. */
export function positiveOption<Text extends OptionText>(text: Text): Declared<Text, number> {
  return textOption(numberSchema(POSITIVE), "a positive number", text);
}

export function textOption<Value, Text extends OptionText>(
  schema: z.ZodType<Value, string>,
  expects: string,
  text: Text,
): Declared<Text, Value> {
  return { ...text, control: { type: "text" }, schema, expects } as Declared<Text, Value>;
}

/** Its setting is always the name of a file. */
export function fileOption<Value>(
  read: NonNullable<Option<Value>["file"]>["read"],
  text: Omit<OptionText, "initial">,
): Option<Value | undefined> {
  return {
    ...textOption(
      z.string().pipe(z.custom<never>(() => false)),
      "a file that is stored with the data",
      { argument: "FILE", ...text },
    ),
    file: { isNamedBy: () => true, read },
  };
}

/** A flag without an argument. Its setting is "true" or "false". */
export function switchOption(text: Omit<OptionText, "initial">): Option<boolean> {
  return {
    ...text,
    initial: "false",
    control: { type: "switch" },
    schema: z.enum(["true", "false"]).transform((value) => value === "true"),
    expects: "true or false",
  };
}

/** "3x4", as columns by rows. "3" is "3x3". */
export function gridOption<Text extends OptionText>(
  max: number,
  text: Text,
): Declared<Text, { columns: number; rows: number }> {
  const side = numberSchema({ min: 1, max, integer: true });
  const schema = z
    .string()
    .transform((size) => size.split(/\s*[x×*,]\s*/i))
    .pipe(z.array(side).min(1).max(2))
    .transform(([columns, rows = columns]) => ({ columns, rows }));
  return textOption(schema, `columns by rows, such as 4x3, each from 1 to ${max}`, {
    argument: "CxR",
    ...text,
  }) as Declared<Text, { columns: number; rows: number }>;
}

/** "3", "1-6" or "1,2,5-7", as sorted distinct whole numbers from 1 to `max`. */
export function countsOption<Text extends OptionText>(
  max: number,
  text: Text,
): Declared<Text, number[]> {
  const schema = z.string().transform((list, context) => {
    const counts = new Set<number>();
    for (const part of list.split(",")) {
      const range = /^\s*(\d+)\s*(?:[-–]\s*(\d+)\s*)?$/.exec(part);
      const [first, last] = [Number(range?.[1]), Number(range?.[2] ?? range?.[1])];
      if (!(first >= 1 && first <= last && last <= max)) {
        context.addIssue("not a range");
        return z.NEVER;
      }
      for (let count = first; count <= last; count++) counts.add(count);
    }
    return [...counts].sort((a, b) => a - b);
  });
  return textOption(schema, `a value, a range such as 1-6 or a list, from 1 to ${max}`, text);
}
