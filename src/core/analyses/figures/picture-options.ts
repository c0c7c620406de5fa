import { choiceOption, numberOption, type ValuesOf } from "../../options";

export const PIXELS_PER_INCH = 96;
export const PIXELS_PER_MILLIMETRE = PIXELS_PER_INCH / 25.4;
export const USUAL_DPI = 300;

const SIDE = { min: 20, max: 2000 };

/** How figures are written to files. They hold for one export, and are not saved with the run. */
export const pictureOptions = {
  width: numberOption(SIDE, {
    label: "Width (mm)",
    help: "Width of each figure in millimetres: about 85 for one column, or 170 for two.",
    whenAbsent: "as shown",
    argument: "MM",
  }),
  height: numberOption(SIDE, {
    label: "Height (mm)",
    help: "Height of each figure in millimetres. Maps keep their proportions within it.",
    whenAbsent: "to suit",
    argument: "MM",
  }),
  dpi: numberOption(
    { min: 36, max: 2400, integer: true },
    { label: "Resolution (dpi)", help: "Dots per inch of a PNG.", initial: `${USUAL_DPI}` },
  ),
  titles: choiceOption(
    [
      { value: "edited", label: "If edited" },
      { value: "all", label: "Always" },
      { value: "none", label: "Never" },
    ],
    {
      label: "Title in the file",
      help: "Which figures have their title drawn above them.",
      initial: "edited",
      argument: "WHICH",
    },
  ),
};

export type PictureOptions = ValuesOf<typeof pictureOptions>;
