import multipart from "@fastify/multipart";
import type { FastifyInstance, FastifyRequest } from "fastify";
import {
  allReadingOptions,
  arrangeFiles,
  inspectDataset,
  MAX_FILE_BYTES,
  readDataset,
} from "../../core/formats";
import type { InputFile } from "../../core/formats/dataset";
import { InputError } from "../../core/input-error";
import { namedFiles } from "../../core/options";
import { fileTooLarge } from "../file-faults";
import { messageOf } from "../message-of";
import type { Project } from "../store/project";
import type { Inspection, StoredDataset } from "./api";
import { HttpError, notFound } from "./errors";
import { listExamples, readExample } from "./examples";
import { idOf, inspectRequest, parameter } from "./requests";

/** A study with STRUCTURE leaves a file for each run. */
const MAX_FILES = 2000;
const MAX_UPLOAD_BYTES = 4 * MAX_FILE_BYTES;

async function receiveFiles(request: FastifyRequest): Promise<InputFile[]> {
  const files: InputFile[] = [];
  let total = 0;
  try {
    for await (const { filename, file } of request.files()) {
      const name = filename || "data";
      const bytes = Buffer.concat(await file.toArray());
      if (file.truncated) {
        throw Object.assign(fileTooLarge(name, MAX_FILE_BYTES), { statusCode: 413 });
      }
      if ((total += bytes.length) > MAX_UPLOAD_BYTES) {
        throw new HttpError(413, `together the files exceed ${MAX_UPLOAD_BYTES / 2 ** 20} MB`);
      }
      files.push({ name, bytes });
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { statusCode = 400 } = error as Partial<HttpError>;
    throw new HttpError(statusCode, `The upload could not be read: ${messageOf(error)}.`);
  }
  if (files.length > 0) return files;
  throw new InputError({ cause: "no file was sent", remedy: "Choose a data file." });
}

export function storedFiles(project: Project, datasetId: number): InputFile[] {
  const files = project.datasets.files(datasetId);
  return files.length > 0 ? files : notFound("dataset");
}

/** A dataset's files with the uploads that hold the named ones, which replace companions of their name. */
export function withCompanions(
  project: Project,
  files: InputFile[],
  uploadIds: readonly number[],
  names: readonly string[],
): InputFile[] {
  const uploads = names.length === 0 ? [] : uploadIds.map((id) => storedFiles(project, id));
  // What was uploaded with a named file comes too, such as the rest of a shapefile.
  const chosen = names.flatMap(
    (name) => uploads.findLast((upload) => upload.some((file) => file.name === name)) ?? [],
  );
  const named = [...new Map(chosen.map((file) => [file.name, file])).values()];
  const isReplaced = (file: InputFile) => named.some(({ name }) => name === file.name);
  return [...files.filter((file, at) => at === 0 || !isReplaced(file)), ...named];
}

export function addDatasetRoutes(api: FastifyInstance, project: Project): void {
  api.register(multipart, {
    limits: { fileSize: MAX_FILE_BYTES, files: MAX_FILES, fields: 16, parts: 2 * MAX_FILES },
    throwFileSizeLimit: false,
  });

  api.post("/datasets", async (request): Promise<StoredDataset> => {
    return project.datasets.add(await arrangeFiles(await receiveFiles(request)));
  });

  api.post("/examples/:id", async (request): Promise<StoredDataset> => {
    const example = (await listExamples()).find(({ id }) => id === parameter(request, "id"));
    const { files, optionFiles = {} } = example ?? notFound("example");
    const store = async (files: string[]) => project.datasets.add(await readExample({ files }));
    const uploads = await Promise.all(Object.values(optionFiles).map((file) => store([file])));
    return { ...(await store(files)), companions: uploads.map(({ datasetId }) => datasetId) };
  });

  api.post("/datasets/:id/inspect", async (request): Promise<Inspection> => {
    const own = storedFiles(project, idOf(request));
    const { companions = [], ...asked } = inspectRequest.parse(request.body ?? {});
    const names = Object.values(namedFiles(allReadingOptions, asked.reading));
    const files = withCompanions(project, own, companions, names);
    return inspectDataset(await readDataset(files, asked));
  });
}
