import type {
  ApiError,
  Catalogue,
  ExportFormat,
  Inspection,
  InspectRequest,
  RunForecast,
  RunRequest,
  RunSummary,
  RunView,
  SideBySide,
  StoredDataset,
} from "../../main/server/api";
import type { Settings } from "../../core/options";
import { Failure } from "./failure";
import { storedToken } from "./token";

const unreachable = () =>
  new Failure(
    "unreachable",
    "It may have been closed. Start Demarc again; finished runs are safe in the project file.",
  );

const unauthorised = () =>
  new Failure(
    "unauthorised",
    "Open the full address that Demarc printed when it started. It ends in a token, which changes at every launch.",
  );

async function send(
  method: "GET" | "POST" | "DELETE",
  path: string,
  body?: object,
): Promise<Response> {
  const token = storedToken();
  if (token === null) throw unauthorised();
  const isJson = body !== undefined && !(body instanceof FormData);
  const response = await fetch(`/api/${path}`, {
    method,
    headers: {
      Authorization: `Bearer ${encodeURIComponent(token)}`,
      ...(isJson && { "Content-Type": "application/json" }),
    },
    body: isJson ? JSON.stringify(body) : body,
  }).catch(() => {
    throw unreachable();
  });
  if (response.ok) return response;
  if (response.status === 401) throw unauthorised();
  const { message, fault, understood }: ApiError = await response
    .json()
    .catch(() => ({ message: response.statusText }));
  throw new Failure(response.status < 500 ? "refused" : "unexpected", message, fault, understood);
}

const get = async <Answer>(path: string): Promise<Answer> => (await send("GET", path)).json();
const post = async <Answer>(path: string, body?: object): Promise<Answer> =>
  (await send("POST", path, body)).json();
const getFile = async (path: string): Promise<Blob> => (await send("GET", path)).blob();

export const service = {
  catalogue: () => get<Catalogue>("catalogue"),
  upload(files: File[]) {
    const form = new FormData();
    for (const file of files) form.append("file", file);
    return post<StoredDataset>("datasets", form);
  },
  openExample: (id: string) => post<StoredDataset>(`examples/${encodeURIComponent(id)}`),
  inspect: (datasetId: number, request: InspectRequest) =>
    post<Inspection>(`datasets/${datasetId}/inspect`, request),
  forecast: (request: RunRequest) => post<RunForecast>("forecast", request),
  startRun: (request: RunRequest) => post<RunSummary>("runs", request),
  cancelRun: (runId: number) => post<RunSummary>(`runs/${runId}/cancel`),
  runs: () => get<RunSummary[]>("runs"),
  changeView: (runId: number, view: Settings) => post<RunView>(`runs/${runId}/view`, { view }),
  async someRuns(offset: number, limit: number) {
    const response = await send("GET", `runs?offset=${offset}&limit=${limit}`);
    const runs: RunSummary[] = await response.json();
    return { runs, total: Number(response.headers.get("x-total-count")) };
  },
  resumeRun: (runId: number) => post<RunSummary>(`runs/${runId}/resume`),
  continueRun: (runId: number, goals: Settings) =>
    post<RunSummary>(`runs/${runId}/continue`, { goals }),
  renameRun: (runId: number, name: string) => post<RunSummary>(`runs/${runId}/name`, { name }),
  deleteRun: (runId: number) => send("DELETE", `runs/${runId}`),
  projectCopy: () => getFile("project/copy"),
  run: (runId: number) => get<RunView>(`runs/${runId}`),
  peers: (runId: number) => get<RunSummary[]>(`runs/${runId}/peers`),
  sideBySide: (runId: number, otherId: number) =>
    get<SideBySide>(`runs/${runId}/beside/${otherId}`),
  exported: (runId: number, item: string, format: ExportFormat | "zip", query: Settings = {}) =>
    getFile(`runs/${runId}/exports/${item}.${format}?${new URLSearchParams(query)}`),
  attachment: (runId: number, name: string) =>
    getFile(`runs/${runId}/attachments/${encodeURIComponent(name)}`),
};
