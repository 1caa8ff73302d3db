// Links that a lecturer made with a release open whole.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./host.js";
import { button, eventually, goTo, holds, says, scenario } from "./support.js";

const LINKS = JSON.parse(readFileSync(join(ROOT, "tests/data/version-1/class-links.json"), "utf8"));

/** The path of each released scene, and what its title is about. */
const SCENES = [
  ["lecture/opening", /Announce every price/],
  ["lecture/market", /stockpile/],
  ["lecture/commitment", /announce/i],
  ["lecture/surprise", /surprise/],
  ["lecture/harmonic", /One buyer/],
  ["log-n", /log N/],
  ["lecture/bound", /upper bound/],
  ["lecture/reverse", /reverse gap/],
  ["lecture/equilibria", /equilibrium/],
  ["lecture/divisible", /divisible/],
  ["lecture/concave", /Concave/],
  ["lecture/close", /known/],
];

scenario("a released link to any scene opens that scene", async (open) => {
  const page = await open("#/model");
  for (const [path, title] of SCENES) {
    await goTo(page, `#/${path}?step=2`);
    await says(page, title, ".deck h1");
  }
});

scenario("a released playlist keeps its order, its repeats and its own game", async (open) => {
  const page = await open(LINKS.playlist);
  const titles = await page.locator(".plan li > span").allInnerTexts();
  const expected = [...SCENES.map(([, title]) => title), /^Café$/, /surprise/];
  assert.equal(titles.length, expected.length);
  for (const [index, title] of expected.entries()) assert.match(titles[index], title);

  await goTo(page, LINKS["repeated slide"]);
  await says(page, /^14[^]*surprise/, ".deck h1");
  await goTo(page, LINKS.handout);
  await says(page, /known[^]*Café/, ".leaves");
  await page.locator(".spoken").first().waitFor();
  await goTo(page, LINKS.slide);
  await says(page, /^13[^]*Café/, ".deck h1");
  await button(page, "Open in the workbench").click();
  await holds(page, 0, 1, "1/3");
});

scenario("a released link gives a student the same five games, on screen and on paper", async (open) => {
  const page = await open(LINKS.exercises);
  const values = async () => (await page.locator(".exercise tbody").allInnerTexts()).slice(0, 5).map((text) => text.replaceAll(/Buyer \d|[A-Z]:/g, "").match(/\d+/g).join(" "));
  const games = ["18 9 4 18", "5 10 17 12 15 15", "11 9 9 6 20 3", "7 10 5 9 19 11 20 16 15 8", "4 8 6 17"];
  await eventually(values, games);
  await goTo(page, LINKS.sheets);
  await says(page, /student 12[^]*student 13/, "main");
  assert.deepEqual(await values(), games);
  await goTo(page, LINKS.key);
  await says(page, /Key for student 12[^]*Key for student 13/, "main");
});
