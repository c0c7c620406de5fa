import type { FastifyInstance } from "fastify";
import { allReadingOptions, readDataset } from "../../core/formats";
import { loadOptions, namedFiles } from "../../core/options";
import { forecastOf } from "../jobs/forecast";
import { analysisNamed, optionsOf } from "../jobs/work";
import type { Project } from "../store/project";
import type { RunForecast } from "./api";
import { storedFiles, withCompanions } from "./dataset-routes";
import { runRequest } from "./requests";

export function addForecastRoutes(api: FastifyInstance, project: Project, threads: number): void {
  // A form asks again after every change of an option, and a large file takes seconds to read.
  let latest: { key: string; data: Promise<unknown> } | undefined;

  api.post("/forecast", async (request): Promise<RunForecast> => {
    const { datasetId, companions = [], reading = {}, ...asked } = runRequest.parse(request.body);
    const analysis = analysisNamed(asked.analysis);
    const kind = analysis.accepts;
    if (!analysis.forecast || kind === null || datasetId === undefined) return { text: null };
    const uploads = (names: Record<string, string>, own = storedFiles(project, datasetId)) =>
      withCompanions(project, own, companions, Object.values(names));

    const named = uploads(namedFiles(optionsOf(analysis), asked.settings), []);
    const options = await loadOptions(optionsOf(analysis), asked.settings, named);
    const key = JSON.stringify([kind, datasetId, companions, reading]);
    if (latest?.key !== key) {
      const files = uploads(namedFiles(allReadingOptions, reading));
      latest = { key, data: readDataset(files, { kind, reading }).then(({ data }) => data) };
    }
    return { text: forecastOf({ analysis, data: await latest.data, options }, threads) };
  });
}
