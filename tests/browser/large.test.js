// Games that are too large to follow buyer by buyer.
import assert from "node:assert/strict";
import { TWO_BUYERS, button, chartMenu, choose, download, eventually, known, linkTo, pick, says, scenario, table, textFile, verified } from "./support.js";
import { CROWDS, YEAR } from "./views.js";

const headings = (page) => page.locator(".results:not(.stale) .totals thead th").allInnerTexts();
const chart = (page) => page.locator(".zoomable canvas");

async function dataOf(page, title) {
  await chartMenu(page, title, "Show the data");
  const rows = await page.locator("dialog tbody tr").allInnerTexts();
  await page.keyboard.press("Escape");
  return rows.map((row) => row.split("\t"));
}

scenario("an imported table of 20 customers and 12 months gets two named, finished columns", async (open) => {
  const page = await open();
  const lines = [["Customer", ...YEAR.period_names], ...YEAR.values.map((row, index) => [`Shop ${index + 1}`, ...row])];
  await pick(page, textFile("year.csv", lines.join("\n")));
  await button(page, "Open this game").click();
  await eventually(() => headings(page), ["Preannounced", "Contingent\namong price takers"]);
  for (const figure of await page.locator(".totals tbody td").allInnerTexts()) assert.match(figure, /^≈?[\d,.]+$/);
  await says(page, /^Among price takers \(another model\), /, ".headline");
  await known(page, /no bound on that of the game[^]*The retailer mixes in[^]*Verified/);
  assert.equal(await button(page, "Raise the limits").count(), 0);

  assert.match(await page.locator(".view canvas").first().getAttribute("aria-label"), /Contingent prices: .*expected \d/);
  const { bytes } = await download(page, () => choose(page, "Export", "Results as CSV"));
  assert.match(String(bytes), /Price takers \(another model\),solved,expected price/);
});

scenario("where no model applies, the smaller game that is offered solves", async (open) => {
  const page = await open(linkTo(CROWDS));
  await says(page, /With counts of at most \d+, the game solves exactly/);
  await button(page, "Open that game").click();
  await says(page, /^(solved|verified)$/, ".results:not(.stale) [data-status=contingent]");
  await button(page, "Undo").click();
  await says(page, /Contingent pricing hit a limit/);
});

scenario("two periods are verified at any counts", async (open) => {
  const page = await open(linkTo({ ...TWO_BUYERS, counts: [40_000, 30_000] }));
  await verified(page);
  assert.deepEqual(await headings(page), ["Preannounced", "Contingent"]);
  await known(page, /with identical buyers counted together/);
});

scenario("Contours draws the whole game's path, and zooms from its density to single values", async (open) => {
  const page = await open(linkTo({ values: table(100, 52), storage: 2 }));
  await says(page, /among price takers/, ".totals");
  const compared = await dataOf(page, "Prices");
  await page.getByRole("link", { name: "Contours" }).click();
  const prices = (rows) => rows.map((row) => row[1]);
  assert.deepEqual(prices(await dataOf(page, "Contours")), prices(compared));

  const tips = page.locator(".zoomable .handle");
  assert.equal(await tips.count(), 0);
  for (let presses = 0; presses < 3; presses += 1) await button(page, "Zoom in").click();
  await tips.first().waitFor({ state: "attached" });
  const picture = () => chart(page).evaluate((canvas) => canvas.toDataURL());
  for (const pan of [() => page.locator(".zoomable").press("ArrowRight"), () => chart(page).dragTo(chart(page), { targetPosition: { x: 90, y: 90 }, force: true })]) {
    const before = await picture();
    await pan();
    await eventually(async () => (await picture()) === before, false);
  }
  await button(page, "Show all").click();
  await eventually(() => tips.count(), 0);
});

scenario("zooming in never leads to an empty window", async (open) => {
  const page = await open(linkTo({ values: table(100, 52), storage: 2 }, "view=contours"));
  await says(page, /among price takers/, ".totals");
  for (let presses = 0; presses < 10; presses += 1) await button(page, "Zoom in").click();
  assert.equal(await button(page, "Zoom in").getAttribute("aria-disabled"), "true");
  await page.locator(".zoomable .handle").first().waitFor({ state: "attached" });
});

scenario("a sweep of a large game names the price takers", async (open) => {
  const page = await open(linkTo(YEAR, "view=explore&points=3"));
  await says(page, /Among price takers, another model[^]*3 of 3 points[^]*shown with price takers, another model: 3/, ".view");
});
