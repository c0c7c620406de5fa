import { z } from "zod";
import { choiceOption, textOption } from "../../options";
import { isKnownEncoding } from "./decode";

/** The reading options that every text format has. */
export const textOptions = {
  sheet: textOption(z.string(), "the name of a sheet, or its position from 1", {
    label: "Sheet",
    help: "The sheet of a workbook that holds the data.",
    argument: "NAME",
    whenAbsent: "the only one with data",
  }),
  separator: choiceOption(
    [
      { value: "space", label: "Spaces or tabs" },
      { value: "tab", label: "Tabs" },
      { value: "comma", label: "Commas" },
      { value: "semicolon", label: "Semicolons" },
    ],
    {
      label: "Separator",
      help: "What stands between the columns.",
      whenAbsent: "detected",
      expert: true,
    },
  ),
  encoding: textOption(
    z.string().toLowerCase().refine(isKnownEncoding),
    "an encoding such as utf-8, windows-1252, macintosh or shift_jis",
    {
      label: "Text encoding",
      help: "The character set of the file, such as windows-1250, if accented names look wrong.",
      argument: "NAME",
      whenAbsent: "detected",
      expert: true,
    },
  ),
};

export const decimalOption = choiceOption(
  [
    { value: "point", label: "Point" },
    { value: "comma", label: "Comma" },
  ],
  {
    label: "Decimal mark",
    help: "It settles numbers such as 1,234, which could be read in two ways.",
    whenAbsent: "detected",
    expert: true,
  },
);
