import assert from "node:assert/strict";
import { SLOW, button, cell, choose, download, eventually, follow, linkTo, says, scenario, shows, table } from "./support.js";

/** Lists in `window.asked` every job that is sent to a solver, with the worker that gets it. */
function recordJobs() {
  const [post, workers] = [Worker.prototype.postMessage, []];
  window.asked = [];
  Worker.prototype.postMessage = function (message) {
    if (!workers.includes(this)) workers.push(this);
    if (typeof message === "string") window.asked.push({ ...JSON.parse(message), worker: workers.indexOf(this) });
    post.call(this, message);
  };
}
const recording = { prepare: recordJobs };
const asked = async (page, kind) => (await page.evaluate(() => window.asked)).filter(({ job }) => job.task[kind] !== undefined);

scenario("tabs, exports, names, undo and a return from the lecture solve nothing twice", async (open) => {
  const page = await open(linkTo({ values: [[21, 15], [10, 4]], storage: 1 }), recording);
  const tour = async () => {
    for (const [view, ready] of [["Strategy", /best price/], ["Explore", /21 of 21/], ["Compare", /Verified/]]) {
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
  const [solves, checks, walks, sweeps, exports] = await Promise.all(["Solve", "Check", "Walk", "Sweep", "Export"].map(ours));
  assert.deepEqual([solves, checks, walks, sweeps].map((jobs) => jobs.length), [3, 1, 1, 1]);
  assert.deepEqual(exports.map(({ job }) => job.task.Export.report?.contingent.status), ["solved", "solved", "solved", undefined]);
  // The worker that wrote out the strategy is asked all that needs it.
  assert.equal(new Set([checks[0], walks[0], exports[3]].map(({ worker }) => worker)).size, 1);

  await page.getByText("Tie rule").click();
  await button(page, "Mild ties").click();
  await says(page, /with mild ties/);
  assert.deepEqual((await ours("Solve")).slice(3).map(({ job }) => job.task.Solve), ["contingent"]);
});

scenario("a long solve goes on during the lecture, and an export waits for it", async (open) => {
  const page = await open(SLOW, recording);
  await page.getByRole("progressbar").waitFor();
  await follow(page, "Lecture");
  await says(page, /buyers who can stockpile/);
  await follow(page, "Stockpile");
  await choose(page, "Export", "Results as CSV");
  await page.locator("dialog").getByRole("progressbar").waitFor();
  assert.equal((await asked(page, "Solve")).length, 3);
});

scenario("a sweep that is left goes on from the points that it has", async (open) => {
  const page = await open(linkTo({ values: table(6, 5), storage: 1 }, "view=explore&points=201"), recording);
  await says(page, /\b[2-9]\d? of 201 points/);
  await page.locator(".view").getByRole("button", { name: "Stop" }).click();
  await says(page, /The sweep: stopped/);
  const count = await page.getByRole("group", { name: "Points of the sweep" }).locator("tbody tr").count();
  await follow(page, "Compare");
  await follow(page, "Explore");
  await eventually(async () => (await asked(page, "Sweep")).map(({ known }) => known), [0, count]);
});
