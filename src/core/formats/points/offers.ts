import type { Choice } from "../../options";
import type { Offers } from "../dataset";
import { range } from "../tally";
import { columnSetting, isNumeric } from "../text/columns";
import type { Columns } from "./columns";
import { COORDINATE_CHOICES, type PointOptions } from "./options";

const MOST_COLUMNS = 200;

/** The columns that could be x and y, where the headings do not say which are. */
export function offerColumns(columns: Columns): Offers {
  if (!columns.areInDoubt) return {};
  const { headings, body } = columns;
  const choices = range(0, Math.min(body[0].cells.length, MOST_COLUMNS))
    .filter((column) => isNumeric(body, column))
    .map((column): Choice => ({
      value: columnSetting(columns, column),
      label: headings[column] || `Column ${column + 1}`,
    }));
  return { xColumn: choices, yColumn: choices };
}

/** The choice between the file's own values and one way of projecting them. */
export const offerCoordinates = (other: PointOptions["coordinates"]): Offers =>
  other === undefined
    ? {}
    : { coordinates: COORDINATE_CHOICES.filter(({ value }) => ["planar", other].includes(value)) };
