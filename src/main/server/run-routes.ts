import type { FastifyInstance, FastifyRequest } from "fastify";
import { allReadingOptions } from "../../core/formats";
import { namedFiles } from "../../core/options";
import { analysisNamed, optionsOf } from "../jobs/work";
import type { Project } from "../store/project";
import type { StoredRun } from "../store/runs";
import type { RunSummary, RunView } from "./api";
import { storedFiles, withCompanions } from "./dataset-routes";
import { notFound } from "./errors";
import { addExportRoutes } from "./export-routes";
import {
  continueRequest,
  idOf,
  listQuery,
  renameRequest,
  runRequest,
  viewRequest,
} from "./requests";
import type { RunDesk } from "./run-desk";

function summaryOf(run: StoredRun): RunSummary {
  const { runId, name, analysis, status, datasetName, startedAt, headline } = run;
  return { runId, name, analysis, status, datasetName, startedAt, headline };
}

export function addRunRoutes(api: FastifyInstance, project: Project, desk: RunDesk): void {
  const runOf = (request: FastifyRequest) => project.runs.find(idOf(request)) ?? notFound("run");

  api.get("/runs", async (request, reply): Promise<RunSummary[]> => {
    reply.header("x-total-count", project.runs.count());
    return project.runs.list(listQuery.parse(request.query));
  });

  api.post("/runs", async (request): Promise<RunSummary> => {
    const {
      datasetId = null,
      companions = [],
      reading = {},
      ...rest
    } = runRequest.parse(request.body);
    const own = datasetId === null ? [] : storedFiles(project, datasetId);
    const names = [
      ...Object.values(namedFiles(allReadingOptions, reading)),
      ...Object.values(namedFiles(optionsOf(analysisNamed(rest.analysis)), rest.settings)),
    ];
    const files = withCompanions(project, own, companions, names);
    const hasGained = files.some((file) => !own.includes(file));
    const storedAs = hasGained ? project.datasets.add(files).datasetId : datasetId;
    return summaryOf(await desk.start({ ...rest, files, reading }, storedAs));
  });

  api.get("/runs/:id", (request): Promise<RunView> => desk.view(runOf(request)));

  api.post("/runs/:id/cancel", async (request): Promise<RunSummary> => {
    await desk.cancel(runOf(request));
    return summaryOf(runOf(request));
  });

  api.post("/runs/:id/resume", async (request): Promise<RunSummary> => {
    return summaryOf(await desk.resume(runOf(request)));
  });

  api.post("/runs/:id/continue", async (request): Promise<RunSummary> => {
    const run = runOf(request);
    return summaryOf(await desk.continue(run, continueRequest.parse(request.body).goals));
  });

  api.post("/runs/:id/name", async (request): Promise<RunSummary> => {
    const { runId } = runOf(request);
    return summaryOf(project.runs.rename(runId, renameRequest.parse(request.body).name));
  });

  api.delete("/runs/:id", async (request, reply) => {
    project.runs.delete([runOf(request).runId]);
    return reply.status(204).send();
  });

  api.post("/runs/:id/view", async (request): Promise<RunView> => {
    await desk.changeView(runOf(request), viewRequest.parse(request.body).view);
    return desk.view(runOf(request));
  });

  addExportRoutes(api, project, desk);
}
