import type { FastifyInstance } from "fastify";
import { analyses } from "../../core/analyses";
import { readingOptions } from "../../core/formats";
import { describeOptions } from "../../core/options";
import { version } from "../installation";
import { viewOptionsOf } from "../jobs/view";
import { optionsOf } from "../jobs/work";
import type { Project } from "../store/project";
import type { Catalogue } from "./api";
import { listExamples } from "./examples";

export function addCatalogueRoutes(api: FastifyInstance, project: Project): void {
  api.get("/catalogue", async (): Promise<Catalogue> => ({
    version,
    projectName: project.name,
    analyses: analyses.map((analysis) => {
      const { id, title, question, accepts } = analysis;
      const options = describeOptions(optionsOf(analysis));
      const viewOptions = describeOptions(viewOptionsOf(analysis));
      return { id, title, question, accepts, options, viewOptions };
    }),
    readingOptions: Object.fromEntries(
      Object.entries(readingOptions).map(([kind, options]) => [kind, describeOptions(options)]),
    ) as Catalogue["readingOptions"],
    examples: (await listExamples()).map(({ files, ...description }) => description),
  }));
}
