import type { Offers } from "../../core/formats/dataset";
import type { OptionDescription, Settings } from "../../core/options";

/** In the order in which they are settled, each with those that lose their meaning with it. */
const DEPENDENTS: Record<string, string[]> = {
  layer: ["markColumn", "mark", "coordinates"],
  xColumn: [],
  yColumn: [],
  coordinates: [],
  markColumn: ["mark"],
  mark: [],
};

/** The options for which this file leaves a choice, to be made beside its map. */
export const choicesAmong = (options: OptionDescription[], offers: Offers = {}) =>
  Object.keys(DEPENDENTS)
    // Further columns are only worth a list here once one is known to hold marks.
    .filter((name) => (offers[name]?.length ?? 0) > 1 && (name !== "markColumn" || offers.mark))
    .flatMap((name) => options.filter((option) => option.name === name));

export function withChoice(
  given: Settings,
  found: Settings,
  name: string,
  value: string,
): Settings {
  const changed = { ...given, [name]: value };
  for (const dependent of DEPENDENTS[name]) delete changed[dependent];
  const other = { xColumn: "yColumn", yColumn: "xColumn" }[name];
  if (other === undefined) return changed;
  // Choosing the other axis's column exchanges the two.
  const inForce = (axis: string) => given[axis] || (found[axis] ?? "");
  return { ...changed, [other]: inForce(other) === value ? inForce(name) : inForce(other) };
}
