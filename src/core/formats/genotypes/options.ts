import { z } from "zod";
import { InputError } from "../../input-error";
import {
  choiceOption,
  fileOption,
  numberOption,
  numberSchema,
  textOption,
  type ValuesOf,
} from "../../options";
import { MAX_PLOIDY } from "../limits";
import { textOptions } from "../text/options";
import { filterOptions } from "./filters";
import { readParameterFile } from "./parameters/file";
import { readPopulationMap } from "./population-map";

const whenAbsent = "detected";
const YES_OR_NO = [
  { value: "yes", label: "Yes" },
  { value: "no", label: "No" },
] as const;
const yesOrNo = (label: string, help: string) =>
  choiceOption(YES_OR_NO, { label, help, whenAbsent });

export const genotypeOptions = {
  populationMap: fileOption(readPopulationMap, {
    label: "Population map",
    help: "A file with an individual and its sampling site on each line.",
    whenAbsent: "none",
  }),
  parameters: fileOption(
    async (file) => {
      const parameters = await readParameterFile(file);
      if (parameters) return { ...parameters, isFound: false };
      throw new InputError({
        file: file.name,
        cause: "the file has no parameters of STRUCTURE or MavericK",
        remedy: "Give a mainparams, extraparams or parameters.txt file.",
      });
    },
    {
      label: "Parameter file",
      help: "STRUCTURE's mainparams or MavericK's parameters.txt, which give the layout and the model.",
      whenAbsent: "none",
    },
  ),
  layout: choiceOption(
    [
      { value: "one-row", label: "One row per individual" },
      { value: "row-per-copy", label: "One row per gene copy" },
    ],
    {
      label: "Layout",
      help: "Whether the gene copies of a locus stand side by side or on consecutive rows.",
      whenAbsent,
    },
  ),
  ploidy: textOption(
    z.union([
      z.string().toLowerCase().pipe(z.literal("varies")),
      numberSchema({ min: 1, max: MAX_PLOIDY, integer: true }),
    ]),
    `a whole number from 1 to ${MAX_PLOIDY}, or "varies"`,
    {
      label: "Ploidy",
      help: 'Gene copies per locus, such as 2 for diploids, or "varies" to count the rows of each individual.',
      argument: "N",
      whenAbsent,
    },
  ),
  labelColumn: yesOrNo("Label column", "Whether each row starts with the individual's name."),
  populationColumn: yesOrNo(
    "Population column",
    "Whether a column before the loci gives the sampling site.",
  ),
  ploidyColumn: yesOrNo(
    "Ploidy column",
    "Whether a column before the loci gives each individual's number of rows, as in MavericK.",
  ),
  extraColumns: numberOption(
    { min: 0, max: 1000, integer: true },
    {
      label: "Extra columns",
      help: "How many other columns stand before the first locus; they are ignored.",
      argument: "N",
      whenAbsent,
    },
  ),
  headerRows: numberOption(
    { min: 0, max: 1000, integer: true },
    {
      label: "Header rows",
      help: "How many rows stand above the first individual, not counting blank lines and # comments.",
      argument: "N",
      whenAbsent,
    },
  ),
  locusNames: yesOrNo("Locus names", "Whether one of the header rows names the loci."),
  missing: textOption(
    z.string().transform((list) => list.split(",").map((code) => code.trim())),
    "a code such as -9, or several with commas between them",
    {
      label: "Missing code",
      help: "The value that marks an untyped gene copy, such as -9 or 0; NA and empty cells always do.",
      argument: "CODE",
      whenAbsent,
    },
  ),
  alleles: choiceOption(
    [
      { value: "numbers", label: "Numbers" },
      { value: "text", label: "Any text" },
    ],
    {
      label: "Alleles",
      help: "Whether alleles are numbers, so that a letter is a typing error, or any text.",
      whenAbsent,
      expert: true,
    },
  ),
  ...textOptions,
  ...filterOptions,
};

/** An option that is undefined is detected. */
export type GenotypeOptions = ValuesOf<typeof genotypeOptions>;
