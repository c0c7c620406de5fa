import type { FastifyInstance } from "fastify";
import { AS_DECLARED } from "../../core/analyses/figures/drawing";
import { REDRAW, type Figure, type Report } from "../../core/analyses/report";
import { weighRuns } from "../jobs/weigh-runs";
import type { Project } from "../store/project";
import type { StoredRun } from "../store/runs";
import type { RunSummary, SideBySide } from "./api";
import { notFound } from "./errors";
import { idOf } from "./requests";
import type { RunDesk } from "./run-desk";

/** In CSS pixels: half of the page in the smallest window. */
const COLUMN_WIDTH = 430;

const narrowed = (figure: Figure): Figure =>
  figure.width > COLUMN_WIDTH
    ? { ...figure, ...figure[REDRAW]?.({ ...AS_DECLARED, width: COLUMN_WIDTH }) }
    : figure;

const inColumn = (report: Report): Report => ({
  ...report,
  attachments: [],
  sections: report.sections.map((section) => ({
    ...section,
    figures: section.figures.map(narrowed),
    tables: section.tables.filter(({ key }) => key),
  })),
});

export function addSideBySideRoutes(api: FastifyInstance, project: Project, desk: RunDesk): void {
  const runOf = (runId: number) => project.runs.find(runId) ?? notFound("run");

  async function load(run: StoredRun) {
    const finished = await desk.finished(run);
    const view = { ...(await desk.view(run)), report: inColumn(finished.report) };
    return { finished, view, work: await desk.workOf(run) };
  }

  api.get("/runs/:id/peers", async (request): Promise<RunSummary[]> => {
    return project.runs.finishedOnSameFile(runOf(idOf(request)).runId);
  });

  api.get("/runs/:id/beside/:other", async (request): Promise<SideBySide> => {
    const first = await load(runOf(idOf(request)));
    const second = await load(runOf(idOf(request, "other")));
    return { runs: [first.view, second.view], weighing: weighRuns(first, second) };
  });
}
