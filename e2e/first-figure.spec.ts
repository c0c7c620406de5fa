import { audit } from "./support/audit";
import { expect, test } from "./support/fixtures";
import { svgTexts } from "./support/pictures";
import { button, download, runToTheEnd } from "./support/steps";

for (const [example, label] of [
  ["Stray cats of Nancy", "Number of populations, K"],
  ["Swedish pines", "x (dm)"],
  ["Galaxy velocities", "Posterior probability"],
]) {
  test(`${example} reaches an exported figure in four clicks, with nothing typed`, async ({
    page,
  }) => {
    await button(page, new RegExp(`^${example}`)).click();
    await button(page, "Continue").click();
    await runToTheEnd(page);
    const { bytes } = await download(button(page, /^Save .* as SVG$/).first());
    expect(await svgTexts(page, bytes)).toContain(label);
    // The pages of all results are built alike, and this one has the most kinds of part.
    if (example.includes("cats")) await audit(page);
  });
}
