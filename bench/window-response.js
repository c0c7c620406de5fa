// How long the window keeps the user waiting while a run fills every core, and with a large result.
import path from "node:path";
import { withWindow } from "../scripts/open-window.js";
import { median, printTable } from "./lib/report.js";
import { scratch } from "./lib/run.js";
import { simulatedGenotypes } from "./lib/simulated-genotypes.js";

/** Beyond a second, a wait breaks the user's train of thought. */
const LONGEST_MS = 1000;
const REPEATS = 20;
const file = simulatedGenotypes({ individuals: 5000, loci: 20, k: 4, seed: 1 });

/** In the page: the time from a click until the page has changed and is painted. */
async function clickTime(control) {
  const start = performance.now();
  const changed = new Promise((resolve) => {
    const observer = new globalThis.MutationObserver(() => {
      if (control.ownerDocument.querySelector(control.dataset.awaits))
        resolve(observer.disconnect());
    });
    observer.observe(control.ownerDocument.body, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
  control.click();
  await changed;
  await new Promise((resolve) => globalThis.requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - start;
}

async function timeClicks(control, awaits, between) {
  const times = [];
  while (times.length < REPEATS) {
    await control.evaluate((element, selector) => (element.dataset.awaits = selector), awaits);
    times.push(await control.evaluate(clickTime));
    await between?.();
  }
  return times;
}

const rows = await withWindow(path.join(scratch, "window.demarc"), {}, async (page, steps) => {
  const { button, field, region, unfoldExpertOptions } = steps;
  await page.evaluate(() => {
    globalThis.freezes = [];
    new PerformanceObserver((tasks) => {
      globalThis.freezes.push(...tasks.getEntries().map(({ duration }) => duration));
    }).observe({ type: "longtask" });
  });
  async function row(situation, action, times) {
    const freeze = Math.round(Math.max(0, ...(await page.evaluate("freezes.splice(0)"))));
    const slowest = Math.round(Math.max(...times));
    return {
      situation,
      action,
      "median ms": Math.round(median(times)),
      "slowest ms": slowest,
      "longest freeze ms": freeze,
      met: Math.max(freeze, slowest) <= LONGEST_MS,
    };
  }
  const history = page.getByRole("link", { name: "Run history" });
  const RUN_LIST = "[aria-label=Runs]";
  const reopen = (awaited) => async () => {
    await page.locator(`${RUN_LIST} a`).first().click();
    await awaited.waitFor();
    await page.waitForTimeout(700);
  };
  async function start(precision, budget) {
    await unfoldExpertOptions(page);
    await field(page, "Precision").fill(precision);
    await field(page, "Work budget").fill(budget);
    await field(page, "Seed").fill("1");
    await button(page, "Run").click();
  }

  await page.locator("input[type=file]").first().setInputFiles(file);
  await button(page, "Continue").click();
  await button(page, /Population structure$/).click();
  await start("", "");
  await region(page, "Methods").waitFor();
  await page.waitForTimeout(2000);
  const result = "Result for 5,000";
  const next = region(page, "Ancestry").getByRole("button", { name: "Next" });
  const measured = [
    await row(result, "Turn a page of Q", await timeClicks(next, "main")),
    await row(result, "Open the history", await timeClicks(history, RUN_LIST, reopen(next))),
  ];

  await button(page, "Run again…").click();
  await start("0.001", "1e12");
  const partial = region(page, "Progress");
  await region(page, "Answer").waitFor();
  const times = await timeClicks(history, RUN_LIST, reopen(partial));
  return [...measured, await row("Run on all cores", "Open the history", times)];
});
printTable("The window with 5,000 individuals at 20 loci, K = 1 to 6", rows);
