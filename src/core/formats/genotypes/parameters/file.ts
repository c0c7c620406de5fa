import { InputError } from "../../../input-error";
import type { Settings } from "../../../options";
import { quoted } from "../../../wording";
import type { InputFile } from "../../dataset";
import { readText } from "../../text/lines";

export type Program = "STRUCTURE" | "MavericK";

export interface Parameter {
  value: string;
  file: string;
  line: number;
}

export interface ParameterFile {
  name: string;
  program: Program;
  isFound: boolean;
  /** By name, in upper case. */
  parameters: Map<string, Parameter>;
}

/** What the parameters of one program say, in Demarc's terms. */
export interface Meaning {
  reading: Settings;
  /** For the `structure` analysis. */
  model: Settings;
  individuals?: number;
  loci?: number;
  /** Models that are switched on, and that Demarc does not have. */
  unhonoured: string[];
}

export const PARAMETER_FILE_NAMES = [
  "mainparams",
  "extraparams",
  "mainparams.txt",
  "extraparams.txt",
  "parameters.txt",
];

const MOST_BYTES = 2 ** 20;
const SETTING = {
  STRUCTURE: /^\s*"?#define[\s,;]+(\w+)[\s,;]+("[^"]+"|[^\s"]+)/i,
  MavericK: /^\s*"?(\w+)"?[\s,;]+("[^"]+"|[^\s"]+)/,
};
const TELLING_NAME = {
  STRUCTURE:
    /^(NUMINDS|NUMLOCI|INFILE|MAXPOPS|ONEROWPERIND|MISSING|NOADMIX|FREQSCORR|INFERALPHA|LAMBDA|LINKAGE|USEPOPINFO|LOCPRIOR)$/,
  MavericK: /^((HEADERROW|POPCOL|PLOIDYCOL|ADMIX|FIXALPHA)_ON|MISSINGDATA|KMAX)$/,
};

/** Undefined for any other file. */
export async function readParameterFile(file: InputFile): Promise<ParameterFile | undefined> {
  if (file.bytes.length > MOST_BYTES) return undefined;
  const text = await readText(file).catch(() => undefined);
  for (const program of ["STRUCTURE", "MavericK"] as const) {
    const parameters = new Map<string, Parameter>();
    for (const { text: line, number } of text?.lines ?? []) {
      const [, name, written] = SETTING[program].exec(line) ?? [];
      if (name === undefined) continue;
      const value = written.replace(/^"|"$/g, "").split(/(?<=^[\d.-]+)\/\/|[,;](?![^,;])/)[0];
      parameters.set(name.toUpperCase(), { value, file: file.name, line: number });
    }
    if ([...parameters.keys()].some((name) => TELLING_NAME[program].test(name))) {
      return { name: file.name, program, isFound: file.isFound === true, parameters };
    }
  }
  return undefined;
}

/** The path of the data, as the file writes it. */
export const dataPathIn = ({ program, parameters }: ParameterFile): string | undefined =>
  parameters.get(program === "STRUCTURE" ? "INFILE" : "DATA")?.value;

export const lastPartOf = (path: string): string => path.split(/[\\/]/).at(-1)!;

/** The checked values of several files, of which the first to set a parameter counts. */
export function valuesOf(files: readonly ParameterFile[]) {
  const checked = (name: string, pattern: RegExp, expected: string) => {
    const found = files.flatMap(({ parameters }) => parameters.get(name.toUpperCase()) ?? []).at(0);
    if (found === undefined || pattern.test(found.value)) return found?.value;
    const { file, line, value } = found;
    throw new InputError({
      file,
      line,
      cause: `${name} is ${quoted(value)}`,
      remedy: `Set it to ${expected}.`,
    });
  };
  return {
    text: (name: string) => checked(name, /^/, "a value"),
    count(name: string) {
      const value = checked(name, /^\d{1,9}$/, "a whole number");
      return value === undefined ? undefined : Number(value);
    },
    isOn(name: string) {
      const value = checked(name, /^([01tf]|true|false)$/i, "1 or 0");
      return value === undefined ? undefined : /^[1t]/i.test(value);
    },
  };
}
export type Values = ReturnType<typeof valuesOf>;
