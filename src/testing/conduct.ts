import type { Analysis, AnalysisResult } from "../core/analyses/analysis";
import { seededRng } from "../core/numerics/random";
import { parseOptions, type AnyOptionSet, type Settings } from "../core/options";

/** Carries out an analysis on this thread, without a project file, and then to `further` goals. */
export async function conduct<Data, Options, Result extends AnalysisResult>(
  analysis: Analysis<Data, Options, Result>,
  data: Data,
  settings: Settings,
  seed = 1,
  further?: Settings,
): Promise<Result> {
  const options = parseOptions(analysis.options as AnyOptionSet, settings) as Options;
  analysis.check?.(data, options);
  let goOn: ((options: Options) => Promise<Result>) | undefined;
  let prefix = "";
  const result = await analysis.conduct({
    data,
    options,
    progress: () => {},
    offerMore: (offered) => (goOn = offered),
    perform: async (task, key, input) =>
      task.run(data, structuredClone(input), seededRng(seed, prefix + key)),
  });
  if (further === undefined) return result;
  prefix = "then1:";
  const finer = parseOptions(analysis.options as AnyOptionSet, { ...settings, ...further });
  return goOn!(finer as Options);
}
