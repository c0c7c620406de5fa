import type { Analysis } from "../../core/analyses/analysis";
import { figureEditOptions } from "../../core/analyses/figures/edits";
import { parseOptions, type AnyOptionSet, type Settings } from "../../core/options";
import type { Work } from "./work";

export const viewOptionsOf = (analysis: Analysis): AnyOptionSet =>
  ({ ...analysis.view?.options, ...figureEditOptions }) as AnyOptionSet;

/** Stored settings that this version lacks are passed over, so that the run still opens. */
export function parseView(analysis: Analysis, settings: Settings): unknown {
  const options = viewOptionsOf(analysis);
  const known = Object.entries(settings).filter(
    ([name, text]) => Object.hasOwn(options, name) && options[name].schema.safeParse(text).success,
  );
  return parseOptions(options, Object.fromEntries(known));
}

/** The settings worth storing: no blanks and no defaults. Throws an InputError if they do not fit. */
export function checkedView({ analysis, data, options }: Work, settings: Settings): Settings {
  const declared = viewOptionsOf(analysis);
  const view = parseOptions(declared, settings);
  analysis.view?.check?.(data, options, view);
  return Object.fromEntries(
    Object.entries(settings)
      .map(([name, text]) => [name, text.trim()])
      .filter(([name, text]) => text !== "" && text !== declared[name].initial),
  );
}
