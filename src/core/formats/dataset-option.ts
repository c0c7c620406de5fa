import { InputError } from "../input-error";
import {
  fileOption,
  flagOf,
  namedFiles,
  type AnyOptionSet,
  type InputFile,
  type Option,
  type OptionText,
  type Settings,
} from "../options";
import { readDataset, readingOptions } from ".";
import { goesWith } from "./companions";
import type { DataOfKind, DatasetKind } from "./dataset";

/** A further data file of an analysis, once it is read. */
export interface NamedData<Data> {
  name: string;
  data: Data;
  warnings: string[];
}

interface DatasetText extends Pick<OptionText, "label" | "help"> {
  /** Completes "Give …". */
  expects: string;
  /** The reading options that are not folded away. */
  plain?: readonly string[];
}

/**
 * The option that names a second data file, such as `--baseline`, followed by that file's own
 * reading options, such as `--baseline-missing`.
 */
export function datasetOptions<const Name extends string, Kind extends DatasetKind>(
  name: Name,
  kind: Kind,
  { label, help, expects, plain = [] }: DatasetText,
): Record<Name, Option<NamedData<DataOfKind[Kind]>>> {
  const own = Object.keys(readingOptions[kind]);
  const prefixed = (option: string) => name + option[0].toUpperCase() + option.slice(1);
  const flags = new Map(own.map((option) => [flagOf(option), flagOf(prefixed(option))]));
  const withOwnFlags = (text: string) =>
    text.replace(/--[a-z-]+/g, (flag) => flags.get(flag) ?? flag);

  async function read(file: InputFile, others: readonly InputFile[] = [], settings: Settings = {}) {
    const reading = Object.fromEntries(
      own
        .filter((option) => settings[prefixed(option)]?.trim())
        .map((option) => [option, settings[prefixed(option)]]),
    );
    const named = [file.name, ...Object.values(namedFiles(readingOptions[kind], reading))];
    const companions = others.filter(
      (other) => other.name !== file.name && goesWith(other.name, named),
    );
    try {
      const { data, warnings } = await readDataset([file, ...companions], { kind, reading });
      const told = warnings.map((warning) => `In ${file.name}: ${withOwnFlags(warning)}`);
      return { name: file.name, data, warnings: told };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [cause, remedy] = [error.fault.cause, error.fault.remedy].map(withOwnFlags);
      throw new InputError({ ...error.fault, cause, remedy });
    }
  }

  const options: AnyOptionSet = {
    [name]: { ...fileOption(read, { label, help, required: true }), expects },
  };
  for (const [option, { appliesWhen: _, ...declared }] of Object.entries(readingOptions[kind])) {
    options[prefixed(option)] = {
      ...declared,
      label: `${label}: ${declared.label.toLowerCase()}`,
      expert: !plain.includes(option),
    };
  }
  return options as Record<Name, Option<NamedData<DataOfKind[Kind]>>>;
}
