import { expect, type Page } from "@playwright/test";
import axe from "axe-core";

/** The rules whose outcome a theme can change. */
const OF_COLOUR = ["color-contrast", "link-in-text-block"];

async function seriousFaults(page: Page, rules?: string[]): Promise<string[]> {
  if (await page.evaluate(() => !("axe" in window))) await page.evaluate(axe.source);
  return page.evaluate(async (runOnly) => {
    // Colours in transition would be judged halfway.
    for (const animation of document.getAnimations()) {
      if (animation instanceof CSSTransition) animation.finish();
    }
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run(
      // A figure is one labelled image, whatever it is drawn with.
      { exclude: ["[role=img] > *"] },
      { resultTypes: ["violations"], ...(runOnly && { runOnly }) },
    );
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      );
  }, rules);
}

/** Text and controls that leave their panel or the window, or lie on one another. */
export function layoutFaults(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const SLACK = 2;
    const root = document.querySelector("dialog[open]") ?? document.body;
    const pieces: { name: string; owner: Element; box: DOMRect; layer: Element | null }[] = [];

    function add(name: string, owner: Element, { left, right, top, bottom }: DOMRect): void {
      if (owner.closest("svg, [role=img] *, .visually-hidden, option")) return;
      if (!owner.checkVisibility({ opacityProperty: true, visibilityProperty: true })) return;
      let layer: Element | null = null;
      for (let above: Element | null = owner; above; above = above.parentElement) {
        const { overflow, position } = getComputedStyle(above);
        // Bars and messages float over the page by design.
        if (position === "sticky" || position === "fixed") layer ??= above;
        if (overflow === "visible" || above === document.documentElement) continue;
        const frame = above.getBoundingClientRect();
        [left, right] = [Math.max(left, frame.left), Math.min(right, frame.right)];
        [top, bottom] = [Math.max(top, frame.top), Math.min(bottom, frame.bottom)];
      }
      if (right - left <= SLACK || bottom - top <= SLACK) return;
      pieces.push({ name, owner, layer, box: new DOMRect(left, top, right - left, bottom - top) });
    }

    const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    for (let text = texts.nextNode(); text; text = texts.nextNode()) {
      const name = text.textContent!.trim().slice(0, 40);
      const range = new Range();
      range.selectNode(text);
      if (name) for (const line of range.getClientRects()) add(name, text.parentElement!, line);
    }
    for (const control of root.querySelectorAll("button, select, .n-input, [role=img]")) {
      add(control.outerHTML.slice(0, 80), control, control.getBoundingClientRect());
    }

    return pieces.flatMap(({ name, owner, box, layer }, at) => {
      const frame = (owner.closest(".panel") ?? document.documentElement).getBoundingClientRect();
      const isOutside = box.left < frame.left - SLACK || box.right > frame.right + SLACK;
      const covered = pieces.slice(0, at).filter((other) => {
        if (other.layer !== layer || other.owner.contains(owner) || owner.contains(other.owner)) {
          return false;
        }
        const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
        const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
        return Math.min(across, down) > SLACK;
      });
      return [
        ...(isOutside ? [`"${name}" overflows`] : []),
        ...covered.map((other) => `"${name}" overlaps "${other.name}"`),
      ];
    });
  });
}

async function allFaults(page: Page): Promise<string[]> {
  const faults = await layoutFaults(page);
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    const found = await seriousFaults(page, colorScheme === "dark" ? OF_COLOUR : undefined);
    faults.push(...found.map((fault) => `${colorScheme}, ${fault}`));
  }
  return faults;
}

/**
 * Checks the page with axe in both themes, and its layout. Things cross while they fade in and out,
 * so a fault counts when it lasts.
 */
export async function audit(page: Page): Promise<void> {
  const message = `faults of "${await page.title()}"`;
  await expect.poll(() => allFaults(page), { message, timeout: 90_000 }).toEqual([]);
}
