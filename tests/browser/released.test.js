// The links that were made with a release, and what it stored in the browser, open whole.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./host.js";
import { button, eventually, goTo, holds, pick, says, scenario } from "./support.js";

const sample = (name) => readFileSync(join(ROOT, "tests/data", name), "utf8");
const LINKS = JSON.parse(sample("version-1/class-links.json"));
/** Options for `open` under which the browser starts out with a sample's keys. */
const having = (name) => ({ prepare: `if (location.host && !localStorage.length) Object.assign(localStorage, ${sample(name)})` });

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

/** The numbers in the tables of the first five exercises. */
const tables = async (page) => (await page.locator(".exercise tbody").allInnerTexts()).slice(0, 5).map((text) => text.replaceAll(/Buyer \d|[A-Z]:/g, "").match(/\d+/g).join(" "));
const DURABLE_GAMES = ["56 12 40", "34 34 26 26 16 16 8 8", "30 30 26 26 24 24 12 12 10 10 4 4", "14 14 6 6", "20 20"];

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
  const values = () => tables(page);
  const games = ["18 9 4 18", "5 10 17 12 15 15", "11 9 9 6 20 3", "7 10 5 9 19 11 20 16 15 8", "4 8 6 17"];
  await eventually(values, games);
  await goTo(page, LINKS.sheets);
  await says(page, /student 12[^]*student 13/, "main");
  assert.deepEqual(await values(), games);
  await goTo(page, LINKS.key);
  await says(page, /Key for student 12[^]*Key for student 13/, "main");
});

scenario("a released link by slide opens that very slide", async (open) => {
  const page = await open("#/model");
  for (const [link, words] of Object.entries(JSON.parse(sample("version-1/slide-links.json")))) {
    await goTo(page, link);
    await eventually(async () => (await page.locator(".lines").innerText()).includes(words) || link, true);
    assert.equal(await page.locator(".banner").count(), 0, link);
  }
});

scenario("a released link by set gives a student the same durable games, and her stored answers are back", async (open) => {
  const page = await open("#/exercises?seed=autumn&student=7", having("version-1/answers.json"));
  const typed = (number) => page.locator(".exercise").nth(number - 1).locator("input").evaluateAll((all) => all.map((input) => input.value));
  const marks = async () => (await page.locator(".exercise [role=status]").allInnerTexts()).map((text) => text.split(".")[0]);
  await eventually(marks, ["Right", "Wrong", "", "", "", ""]);
  assert.deepEqual([await typed(1), await typed(2), await typed(4)], [["1", "1", "2", "0"], ["BDEFCA"], ["1,5"]]);

  await goTo(page, LINKS["durable exercises"]);
  await eventually(() => tables(page), DURABLE_GAMES);
  assert.equal((await typed(2))[0], "1/3");
});

scenario("a released draft of a durable good opens as it was typed, with the costs that it hid", async (open) => {
  const page = await open("", having("version-2/local-storage.json"));
  const boxes = (...ids) => Promise.all(ids.map((id) => page.locator(`#${id}`).inputValue()));
  assert.deepEqual(await boxes("title", "count-0", "value-1-0", "discount", "production-cost", "production-cost-1"), ["Café", "3", "2,75", "95%", "0.1", "2"]);
  await button(page, "Storable").click();
  assert.deepEqual(await boxes("storage-0", "ordering-cost"), ["3", "0.25"]);
});

scenario("codes of version 1 are still of their game and their seed", async (open) => {
  const page = await open("#/hand-ins");
  await pick(page, join(ROOT, "tests/data/version-1/hand-ins.txt"));
  await says(page, /The class gained 32 on average[^]*The class gained 11 on average[^]*Right in all\s+1\s+7\s+1\s+1/, ".groups");
});
