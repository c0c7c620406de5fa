import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { request, type IncomingMessage } from "node:http";
import { connect } from "node:net";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { cats } from "../testing/command";
import { eventually, scratchFile, scratchProject } from "../testing/scratch";
import type { Catalogue, RunView } from "./api";
import { startService } from "./service";

// A small limit, so that passing it does not take hundreds of megabytes.
vi.mock("../../core/formats/limits", async (original) => ({
  ...(await original<object>()),
  MAX_FILE_BYTES: 2 ** 20,
}));

const quick = { k: "1-2", method: "ti", rungs: "4", samples: "50" };
const endless = { k: "1-4", precision: "0.001", budget: "1e12" };

async function serve(projectFile = scratchFile()) {
  const service = await startService({ projectFile, threads: 2 });
  onTestFinished(service.close);
  const { origin, searchParams } = new URL(service.url);
  const token = searchParams.get("token")!;
  const headers = { authorization: `Bearer ${token}` };
  const get = (route: string) => fetch(`${origin}/api${route}`, { headers });
  const post = (route: string, body: object = {}) =>
    fetch(`${origin}/api${route}`, {
      method: "POST",
      ...(body instanceof FormData
        ? { headers, body }
        : {
            headers: { ...headers, "content-type": "application/json" },
            body: JSON.stringify(body),
          }),
    });
  function upload(name: string, contents: string) {
    const form = new FormData();
    form.append("files", new Blob([contents]), name);
    return post("/datasets", form);
  }
  async function startRun(settings: object, name = "cats.str") {
    const { datasetId } = await (await upload(name, readFileSync(cats, "utf8"))).json();
    return (await post("/runs", { analysis: "structure", datasetId, settings, seed: 3 })).json();
  }
  const viewOnce = (holds: (view: RunView) => unknown) =>
    eventually(async () => {
      const view: RunView = await (await get("/runs/1")).json();
      expect(view.error).toBeNull();
      return Boolean(holds(view)) && view;
    });
  return { ...service, projectFile, origin, token, headers, get, post, upload, startRun, viewOnce };
}

/** `fetch` would neither send a Host of our choosing nor leave the path as it is. */
async function statusOf(origin: string, route: string, headers: Record<string, string>) {
  const [method, path] = route.split(" ");
  const sent = request(origin, { method, path, headers }).end();
  const [answer] = (await once(sent, "response")) as [IncomingMessage];
  return answer.resume().statusCode;
}

describe("the guards", () => {
  test("every route refuses a missing or wrong token, and a foreign Host or Origin", async () => {
    const { origin, headers, apiRoutes } = await serve();
    expect(apiRoutes).toEqual(expect.arrayContaining(["GET /api/runs", "DELETE /api/runs/:id"]));
    const refused: Record<string, string>[] = [
      {},
      { authorization: "Bearer wrong" },
      { ...headers, host: "localhost.example" },
      { ...headers, origin: "http://localhost:1" },
      { ...headers, origin: "null" },
    ];
    for (const pattern of [...apiRoutes, "GET /%61pi/runs"]) {
      const route = pattern.replace(/:\w+|\*/g, "1");
      const statuses = await Promise.all(refused.map((sent) => statusOf(origin, route, sent)));
      expect(statuses, route).toEqual([401, 401, 403, 403, 403]);
      const admitted = await statusOf(origin, route, { ...headers, origin });
      expect(admitted, route).toBeOneOf([200, 400, 404, 406]);
    }
  });

  test("a token in the address serves for reading only", async () => {
    const { origin, token } = await serve();
    expect(await statusOf(origin, `GET /api/runs?token=${token}`, {})).toBe(200);
    expect(await statusOf(origin, `POST /api/examples/nancycats?token=${token}`, {})).toBe(401);
  });

  test("each launch has its own token", async () => {
    const [first, second] = [await serve(), await serve()];
    expect(await statusOf(second.origin, "GET /api/runs", first.headers)).toBe(401);
  });

  test("a tunnel from another local port is let through", async () => {
    const { origin, headers } = await serve();
    const tunnelled = { ...headers, host: "localhost:8080", origin: "http://localhost:8080" };
    expect(await statusOf(origin, "GET /api/runs", tunnelled)).toBe(200);
  });

  test("the page needs no token, has a strict policy, and is all that is served", async () => {
    const { origin } = await serve();
    expect(origin).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const page = await fetch(origin);
    expect(await page.text()).toContain("<title>Demarc");
    expect(page.headers.get("content-security-policy")).toContain("script-src 'self';");
    expect(await statusOf(origin, "GET /", { host: "rebound.example" })).toBe(403);
    expect(await statusOf(origin, "GET /../main/cli.js", {})).toBeOneOf([403, 404]);
  });

  test("an upload over the limit is refused by name", async () => {
    const { upload } = await serve();
    const answer = await upload("big.str", "1".repeat(2 ** 20 + 1));
    expect(answer.status).toBe(413);
    expect(await answer.json()).toMatchObject({ fault: { file: "big.str" } });
  });
});

test("every example in the catalogue can be stored and read", async () => {
  const { get, post } = await serve();
  const { examples, analyses }: Catalogue = await (await get("/catalogue")).json();
  expect(analyses[0].options).toContainEqual(expect.objectContaining({ name: "k" }));
  expect(examples).not.toEqual([]);
  for (const { id, kind } of examples) {
    const { datasetId } = await (await post(`/examples/${id}`)).json();
    const inspection = await post(`/datasets/${datasetId}/inspect`, { reading: {} });
    expect(await inspection.json()).toMatchObject({ summary: { kind } });
  }
});

test("a file that cannot be read is kept, and inspecting it gives the fault", async () => {
  const { post, upload } = await serve();
  expect(await (await upload("lëer.str", "")).json()).toEqual({ datasetId: 1, name: "lëer.str" });
  const answer = await post("/datasets/1/inspect", { reading: {} });
  expect(answer.status).toBe(400);
  expect(await answer.json()).toMatchObject({ fault: { file: "lëer.str" } });
});

test("a bad request is explained, and stores no run", async () => {
  const { get, post } = await serve();
  await post("/examples/nancycats");
  const good = { analysis: "structure", datasetId: 1, settings: {} };
  const cases: [object, number, RegExp][] = [
    [{ settings: { k: "0" } }, 400, /--k/],
    [{ settings: { k: 2 } }, 400, /malformed/],
    [{ settings: { colour: "red" } }, 400, /no option --colour/],
    [{ seed: -1 }, 400, /malformed/],
    [{ analysis: "astrology" }, 400, /no analysis/],
    [{ datasetId: undefined }, 400, /needs a file/],
    [{ datasetId: 2 }, 404, /no such dataset/],
  ];
  for (const [change, status, message] of cases) {
    const answer = await post("/runs", { ...good, ...change });
    expect([answer.status, (await answer.json()).message]).toEqual([
      status,
      expect.stringMatching(message),
    ]);
  }
  expect(await (await get("/runs")).json()).toEqual([]);
});

test("a run goes from upload to downloads, and is the same after a restart", async () => {
  const first = await serve();
  expect(await first.startRun(quick, "it's $HOME.str")).toMatchObject({ runId: 1 });
  const view = await first.viewOnce(({ status }) => status === "done");
  expect(view.headline).toBe(view.report!.headline);
  expect(view.command).toBe(
    "demarc structure 'it'\\''s $HOME.str' --k 1-2 --model no-admixture " +
      "--frequencies independent --lambda 1 --method ti --rungs 4 --burn-in 100 --samples 50 --seed 3",
  );
  await first.close();

  const { get } = await serve(first.projectFile);
  expect(await (await get("/runs/1")).json()).toEqual(view);
  const [figure] = view.report!.sections.flatMap((section) => section.figures);
  const [table] = view.report!.sections.flatMap((section) => section.tables);
  const downloads = {
    [`${figure.id}.svg`]: "<svg",
    [`${figure.id}.png`]: "PNG",
    [`${table.id}.csv`]: table.columns[0].label,
    [`${figure.id}.pdf`]: "%PDF",
    [`${table.id}.xlsx`]: "xl/workbook.xml",
    "report.html": view.report!.headline,
    "methods.txt": view.report!.methods,
  };
  for (const [name, contents] of Object.entries(downloads)) {
    const answer = await get(`/runs/1/exports/${name}`);
    expect(answer.headers.get("content-disposition")).toBe(`attachment; filename="${name}"`);
    expect(await answer.text()).toContain(contents);
  }
  const sized = (query: string) => get(`/runs/1/exports/${figure.id}.svg?${query}`);
  expect(await (await sized("width=85&height=60")).text()).toContain('width="85mm" height="60mm"');
  for (const query of ["width=0", "width=1&width=2"]) {
    expect((await sized(query)).status, query).toBe(400);
  }
  expect((await sized("fresh=1")).status).toBe(200);
  expect((await get(`/runs/1/exports/${figure.id}.csv`)).status).toBe(404);
});

test("simulated data are downloaded as an attachment", async () => {
  const { get, post, viewOnce } = await serve();
  await post("/runs", { analysis: "simulate genotypes", settings: {} });
  const [{ name, text }] = (await viewOnce(({ status }) => status === "done")).report!.attachments;
  expect(await (await get(`/runs/1/attachments/${name}`)).text()).toBe(text);
});

test("a run shows progress and a partial report, and can be cancelled", async () => {
  const { get, post, startRun, viewOnce } = await serve();
  await startRun(endless);
  const view = await viewOnce(({ report }) => report);
  expect(view).toMatchObject({ status: "running", progress: { message: expect.any(String) } });
  expect(await (await post("/runs/1/cancel")).json()).toMatchObject({ status: "cancelled" });
  expect((await get("/runs/1/exports/methods.txt")).status).toBe(400);
});

test("a run is cancelled only where it is computed, and closing interrupts it", async () => {
  const first = await serve();
  await first.startRun(endless);
  const { get, post } = await serve(first.projectFile);
  expect((await post("/runs/1/cancel")).status).toBe(409);
  await first.close();
  expect(await (await get("/runs")).json()).toMatchObject([{ status: "interrupted" }]);
});

test("malformed requests are the client's fault on every route, and vanishing clients do no harm", async () => {
  const { origin, headers, apiRoutes, get, post, viewOnce } = await serve();
  const complaints = vi.spyOn(console, "error");
  onTestFinished(() => complaints.mockRestore());
  await post("/runs", { analysis: "simulate genotypes", settings: {} });
  await viewOnce(({ status }) => status === "done");
  await post("/examples/nancycats");
  const part = '--b\r\nContent-Disposition: form-data; name="f"; filename="a"\r\n\r\n1 2';
  const bodies = [
    ["application/json", "{"],
    ["application/json", "[null]"],
    ["application/json", '{"__proto__":{"a":1}}'],
    ["application/json", '{"analysis":"constructor","settings":{"toString":"1"}}'],
    ["text/plain", "hello"],
    ["multipart/form-data", "no boundary"],
    ["multipart/form-data; boundary=b", part],
  ];
  for (const route of apiRoutes.filter((own) => own.startsWith("POST"))) {
    const url = origin + route.slice("POST ".length).replace(/:\w+|\*/g, "1");
    for (const [type, body] of bodies) {
      const sent = { method: "POST", headers: { ...headers, "content-type": type }, body };
      expect((await fetch(url, sent)).status, `${route} ${body}`).toBeLessThan(500);
    }
  }
  for (const path of ["/api/runs/%", "/api/runs?limit=-1"]) {
    expect(await statusOf(origin, `GET ${path}`, headers)).toBe(400);
  }

  const { hostname, port, host } = new URL(origin);
  const head = (route: string) =>
    `${route} HTTP/1.1\r\nHost: ${host}\r\nAuthorization: ${headers.authorization}\r\n`;
  const halfOf = (type: string, start: string) =>
    `Content-Type: ${type}\r\nContent-Length: 9999\r\n\r\n${start}`;
  for (const sent of [
    "\0 not HTTP\r\n\r\n",
    head("POST /api/datasets") + halfOf("multipart/form-data; boundary=b", part),
    head("POST /api/runs") + halfOf("application/json", "{"),
    `${head("GET /api/project/copy")}\r\n`,
  ]) {
    const socket = connect(Number(port), hostname).on("error", () => {});
    await new Promise((resolve) => socket.write(sent, resolve));
    await get("/runs");
    socket.destroy();
  }
  expect(await (await get("/runs")).json()).toHaveLength(1);
  expect((await post("/datasets/2/inspect", { reading: {} })).status).toBe(404);
  expect(complaints).not.toHaveBeenCalled();
});

test("a run is resumed, continued, renamed, copied with its project and deleted", async () => {
  const { origin, headers, get, post, startRun, viewOnce } = await serve();
  await startRun(quick);
  await post("/runs/1/cancel");
  expect((await post("/runs/1/continue", { goals: { samples: "60" } })).status).toBe(400);
  expect(await (await post("/runs/1/resume")).json()).toMatchObject({ status: "running" });
  const { goals } = await viewOnce(({ status }) => status === "done");
  expect(goals).toEqual([{ name: "samples", more: "higher", reached: 50 }]);
  for (const wrong of [{}, { samples: "50" }, { samples: "x" }, { samples: "60", k: "3" }]) {
    expect((await post("/runs/1/continue", { goals: wrong })).status).toBe(400);
  }
  await post("/runs/1/name", { name: "Cats" });
  await post("/runs/1/continue", { goals: { samples: "60" } });
  expect((await (await get("/runs/2")).json()).command).toContain("--samples 50 --then samples=60");

  const copy = scratchFile();
  writeFileSync(copy, await (await get("/project/copy")).bytes());
  expect(scratchProject(copy).runs.list()).toMatchObject([{ name: "Cats" }, { status: "done" }]);
  const page = await get("/runs?offset=1&limit=1");
  expect(page.headers.get("x-total-count")).toBe("2");
  expect(await page.json()).toMatchObject([{ runId: 1 }]);
  expect(await statusOf(origin, "DELETE /api/runs/1", headers)).toBe(204);
  expect((await get("/runs/1")).status).toBe(404);
});
