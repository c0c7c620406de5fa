import type { FastifyRequest } from "fastify";
import { z } from "zod";
import { readingOptions } from "../../core/formats";
import type { DatasetKind } from "../../core/formats/dataset";
import type {
  ContinueRequest,
  InspectRequest,
  RenameRequest,
  RunRequest,
  ViewRequest,
} from "./api";

// Only the shape is checked here. Each setting is then checked by its option's own schema.
const settings = z.record(z.string(), z.string());
const companions = z.array(z.int()).max(16).optional();

export const inspectRequest: z.ZodType<InspectRequest> = z.strictObject({
  kind: z.enum(Object.keys(readingOptions) as DatasetKind[]).optional(),
  reading: settings.default({}),
  companions,
});

export const runRequest: z.ZodType<RunRequest> = z.strictObject({
  analysis: z.string(),
  datasetId: z.int().optional(),
  companions,
  reading: settings.optional(),
  settings: settings.default({}),
  seed: z.int().min(0).optional(),
});

export const exportQuery = settings;

export const viewRequest: z.ZodType<ViewRequest> = z.strictObject({ view: settings });

export const continueRequest: z.ZodType<ContinueRequest> = z.strictObject({ goals: settings });

export const renameRequest: z.ZodType<RenameRequest> = z.strictObject({ name: z.string() });

const count = z
  .string()
  .regex(/^\d{1,15}$/)
  .transform(Number)
  .optional();
export const listQuery = z.object({ limit: count, offset: count });

export const parameter = (request: FastifyRequest, name: string): string =>
  (request.params as Record<string, string>)[name];

/** The `:id` of the route. What is not a whole number gives 0, which nothing has. */
export function idOf(request: FastifyRequest, name = "id"): number {
  const text = parameter(request, name);
  return /^\d{1,15}$/.test(text) ? Number(text) : 0;
}
