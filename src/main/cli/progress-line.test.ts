import { expect, test } from "vitest";
import { formatProgressBar } from "./progress-line";

test("the bar shows the share done and the time left", () => {
  const progress = { fraction: 0.5, message: "K = 3", secondsLeft: 120 };
  expect(formatProgressBar(progress, 48)).toBe("██████░░░░░░ 50%, about 2 min left: K = 3");
});

test("the bar stays within one line, whatever the message holds", () => {
  const progress = { fraction: 0, message: `a\n\x1b${"b".repeat(99)}`, secondsLeft: null };
  expect(formatProgressBar(progress, 20)).toBe("░░░░░ 0%: a \uFFFDbbbbbb");
});
