import staticFiles from "@fastify/static";
import Fastify, { type FastifyInstance } from "fastify";
import { randomBytes } from "node:crypto";
import { availableParallelism } from "node:os";
import { arrangeFiles } from "../../core/formats";
import type { InputFile } from "../../core/formats/dataset";
import { InputError } from "../../core/input-error";
import { pageFolder } from "../installation";
import { onThreads } from "../jobs/thread-pool";
import { asStoreFault } from "../store/faults";
import { openProject, type Project } from "../store/project";
import type { StoredDataset } from "./api";
import { addCatalogueRoutes } from "./catalogue-routes";
import { addDatasetRoutes } from "./dataset-routes";
import { notFound, sendError } from "./errors";
import { addForecastRoutes } from "./forecast-routes";
import { addSecurityHeaders, demandToken, refuseForeigners } from "./guards";
import { addProjectRoutes } from "./project-routes";
import { RunDesk } from "./run-desk";
import { addRunRoutes } from "./run-routes";
import { addSideBySideRoutes } from "./side-by-side-routes";

export interface ServiceOptions {
  projectFile: string;
  /** Any free port when absent. */
  port?: number;
  threads?: number;
}

export interface Service {
  /** The address to open, token included. */
  url: string;
  /** Every route under /api, as "GET /api/runs/:id". */
  apiRoutes: string[];
  /** Stores files as an upload of them would. */
  addDataset(files: InputFile[]): Promise<StoredDataset>;
  isComputing(): boolean;
  /** Stops listening, stores the runs in progress as interrupted and closes the project. */
  close(): Promise<void>;
}

/** Enough for the largest upload through a slow tunnel. A client that stalls is then let go. */
const REQUEST_TIMEOUT_MS = 3_600_000;

function createApp(
  project: Project,
  desk: RunDesk,
  token: string,
  threads: number,
): FastifyInstance {
  const app = Fastify({
    forceCloseConnections: true,
    requestTimeout: REQUEST_TIMEOUT_MS,
    frameworkErrors: sendError,
  });
  app.addHook("onRequest", addSecurityHeaders);
  app.addHook("onRequest", refuseForeigners);
  app.setErrorHandler((error, request, reply) =>
    sendError(asStoreFault(error, project.name), request, reply),
  );
  app.setNotFoundHandler(() => notFound("page"));
  app.register(staticFiles, { root: pageFolder, cacheControl: false });
  app.register(
    async (api) => {
      // The hook covers every route of this scope, however its address is spelt.
      api.addHook("onRequest", demandToken(token));
      addCatalogueRoutes(api, project);
      addDatasetRoutes(api, project);
      addForecastRoutes(api, project, threads);
      addProjectRoutes(api, project);
      addRunRoutes(api, project, desk);
      addSideBySideRoutes(api, project, desk);
      api.all("/*", () => notFound("route"));
    },
    { prefix: "/api" },
  );
  return app;
}

function asPortFault(error: unknown, port: number): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (code !== "EADDRINUSE" && code !== "EACCES") return error;
  return new InputError({
    cause: `port ${port} is ${code === "EACCES" ? "reserved" : "in use"}`,
    remedy: "Choose another, or leave --port out to take any free one.",
  });
}

export async function startService(options: ServiceOptions): Promise<Service> {
  const { projectFile, port = 0, threads = availableParallelism() } = options;
  const project = openProject(projectFile);
  const desk = new RunDesk(project, onThreads(threads));
  const token = randomBytes(24).toString("hex");
  const app = createApp(project, desk, token, threads);
  const apiRoutes: string[] = [];
  app.addHook("onRoute", ({ method, url }) => {
    if (url.startsWith("/api")) apiRoutes.push(...[method].flat().map((verb) => `${verb} ${url}`));
  });

  async function close(): Promise<void> {
    await Promise.all([app.close(), desk.interruptAll()]);
    project.close();
  }

  try {
    const origin = await app.listen({ host: "127.0.0.1", port });
    return {
      url: `${origin}/?token=${token}`,
      apiRoutes,
      close,
      addDataset: async (files) => project.datasets.add(await arrangeFiles(files)),
      isComputing: () => desk.isComputing,
    };
  } catch (error) {
    await close();
    throw asPortFault(error, port);
  }
}
