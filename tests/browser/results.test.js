import assert from "node:assert/strict";
import { HELD, button, cell, choose, download, eventually, follow, holding, known, linkTo, says, scenario, shows } from "./support.js";

const recording = holding(/^$/);
const asked = async (page, kind) => (await page.evaluate(() => window.asked)).filter(({ job }) => job.task === kind || job.task[kind] !== undefined);

scenario("tabs, exports, names, undo and a return from the lecture solve nothing twice", async (open) => {
  const page = await open(linkTo({ values: [[21, 15], [10, 4]], storage: 1 }), recording);
  const tour = async () => {
    for (const [view, ready] of [["Strategy", /best price/], ["Explore", /21 of 21/], ["Compare", /Why[^]*verified/]]) {
      await follow(page, view);
      await says(page, ready);
    }
  };
  await tour();
  for (const kind of ["Results as CSV", "Results as JSON", "Tables as LaTeX", "Game tree as .efg"]) await download(page, () => choose(page, "Export", kind));
  await page.locator("#name-0").fill("Ada");
  await cell(page, 0, 0).fill("25");
  await shows(page, [40, 40]);
  await button(page, "Undo").click();
  await follow(page, "Lecture");
  await follow(page, "Stockpile");
  await tour();

  const ours = async (kind) => (await asked(page, kind)).filter(({ job }) => job.game.includes('"21"'));
  const [solves, checks, walks, sweeps, exports, reasons] = await Promise.all(["Solve", "Check", "Walk", "Sweep", "Export", "Explain"].map(ours));
  assert.deepEqual([solves, checks, walks, sweeps, reasons].map((jobs) => jobs.length), [3, 1, 1, 1, 1]);
  assert.deepEqual(exports.map(({ job }) => job.task.Export.format), ["efg"]);
  // The worker that wrote out the strategy is asked all that needs it.
  assert.equal(new Set([checks[0], walks[0], exports[0]].map(({ worker }) => worker)).size, 1);

  await known(page, /tie rule/);
  await button(page, "Mild ties").click();
  await eventually(async () => (await ours("Solve")).length, 4);
  assert.deepEqual((await ours("Solve")).slice(3).map(({ job }) => job.task.Solve), ["contingent"]);
});

scenario("a long solve goes on during the lecture, and an export waits for it", async (open) => {
  const page = await open(...HELD);
  await page.getByRole("progressbar").waitFor();
  await follow(page, "Lecture");
  await says(page, /shoppers buy for the weeks ahead/);
  await follow(page, "Stockpile");
  await choose(page, "Export", "Results as CSV");
  await page.locator("dialog").getByRole("progressbar").waitFor();
  assert.equal((await asked(page, "Solve")).length, 3);
});

scenario("a sweep that is left goes on from the points that it has", async (open) => {
  const page = await open("#/?view=explore", holding(/"Sweep"/, 3));
  await says(page, /\b3 of 21 points/);
  await page.locator(".view").getByRole("button", { name: "Stop" }).click();
  await says(page, /The sweep: stopped/);
  await follow(page, "Compare");
  await follow(page, "Explore");
  await eventually(async () => (await asked(page, "Sweep")).map(({ known }) => known), [0, 3]);
});
