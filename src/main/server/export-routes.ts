import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { pictureOptions } from "../../core/analyses/figures/picture-options";
import { parseOptions } from "../../core/options";
import { bundleArchives, bundleFile } from "../export/bundles";
import {
  archiveOf,
  attachmentFiles,
  exportFiles,
  exportFormats,
  tableWorkbooks,
  type ReportFile,
} from "../export/report-files";
import { ExportThreads } from "../export/threads";
import type { Project } from "../store/project";
import { HttpError, notFound } from "./errors";
import { exportQuery, idOf, parameter } from "./requests";
import type { RunDesk } from "./run-desk";

export function addExportRoutes(api: FastifyInstance, project: Project, desk: RunDesk): void {
  const threads = new ExportThreads();
  api.addHook("onClose", () => threads.close());

  const finishedOf = (request: FastifyRequest) =>
    desk.finished(project.runs.find(idOf(request)) ?? notFound("run"));

  async function sendFile(request: FastifyRequest, reply: FastifyReply, files: ReportFile[]) {
    const file = files.find(({ name }) => name === parameter(request, "name")) ?? notFound("file");
    const waiting = new AbortController();
    reply.raw.once("close", () => waiting.abort());
    const contents = await threads.write(file.content(), waiting.signal).catch((error: unknown) => {
      throw waiting.signal.aborted ? new HttpError(409, "The download was given up.") : error;
    });
    return reply
      .type(file.mediaType)
      .header("content-disposition", `attachment; filename="${file.name.replace(/[^\w.-]/g, "_")}"`)
      .send(contents);
  }

  api.get("/runs/:id/exports/:name", async (request, reply) => {
    const finished = await finishedOf(request);
    const { report, bundles = [] } = finished;
    // Other parameters, such as the token or one that defeats a cache, are not settings.
    const given = Object.entries(request.query as object).filter(([name]) =>
      Object.hasOwn(pictureOptions, name),
    );
    const settings = exportQuery.parse(Object.fromEntries(given));
    const files = exportFiles(
      report,
      finished,
      exportFormats,
      parseOptions(pictureOptions, settings),
    );
    const everything = archiveOf("all.zip", () => [
      ...files,
      ...attachmentFiles(report),
      ...bundles
        .filter(({ isLarge }) => !isLarge)
        .flatMap((bundle) => bundle.files().map(bundleFile)),
    ]);
    return sendFile(request, reply, [
      ...files,
      ...tableWorkbooks(report, finished),
      ...bundleArchives(bundles),
      everything,
    ]);
  });

  api.get("/runs/:id/attachments/:name", async (request, reply) =>
    sendFile(request, reply, attachmentFiles((await finishedOf(request)).report)),
  );
}
