import assert from "node:assert/strict";
import { button, cell, eventually, follow, gameIn, goTo, holding, linkTo, release, says, scenario, shows } from "./support.js";

const rows = (page, name) => page.getByRole("group", { name }).locator("tbody tr");
const row = async (page, name, index) => (await rows(page, name).nth(index).locator("th, td").allInnerTexts()).join(" | ");

scenario("a sweep plots both policies, and a point opens its game", async (open) => {
  const page = await open("#/?view=explore");
  await says(page, /21 of 21 points/);
  assert.equal(await row(page, "Points of the sweep", 2), "1 | 32 | 0 | 34 | 11");
  await page.locator(".handle.band").nth(18).hover();
  await says(page, "Storage cost: 9\nPreannounced: 35\nContingent: 35\nAll pure equilibria: 35", ".tip");
  await page.locator(".handle.band").nth(18).click();
  await shows(page, [35, 35]);
  assert.equal(await page.locator("#storage-0").inputValue(), "9");
  await page.goBack();
  await page.getByLabel("Vary").selectOption("One value");
  await page.getByLabel("To", { exact: true }).fill("40");
  await page.getByLabel("Points", { exact: true }).fill("9");
  await says(page, /9 of 9 points/);
  await page.reload();
  await button(page, "Open the game at 25").click();
  await shows(page, [40, 40]);
});

scenario("a generator's parameter can be swept, from a link too", async (open) => {
  const page = await open("#/?view=explore&vary=log-n:n&from=1&to=3");
  await says(page, /3 of 3 points/);
  assert.match(await row(page, "Points of the sweep", 2), /^3 \| 7 \| \d+ \| 10 /);
  await page.getByLabel("From", { exact: true }).fill("x");
  await says(page, /cannot run: from: "x" is not a number/);
});

scenario("a sweep streams its points and can be stopped", async (open) => {
  const page = await open("#/?view=explore", holding(/"Sweep"/, 2));
  await says(page, /\b2 of 21 points/);
  await page.locator(".view").getByRole("button", { name: "Stop" }).click();
  await says(page, /The sweep: stopped/);
  assert.deepEqual([await row(page, "Points of the sweep", 1), await row(page, "Points of the sweep", 2)].map((text) => text.includes("…")), [false, true]);
});

scenario("no row of a sweep moves while the points, the range and the checker's word come in", async (open) => {
  const page = await open("#/?view=explore&vary=value:1:1&from=0&to=40&points=9", holding(/"Sweep"|"Check"/));
  await says(page, /If she waited/, ".why");
  await page.locator(".view").getByRole("progressbar").waitFor();
  const place = () => button(page, "Open the game at 25").boundingBox();
  const before = await place();
  await release(page);
  await says(page, /9 of 9 points/);
  await page.locator(".view [role=status][aria-busy=false]").waitFor();
  assert.equal((await place()).y, before.y);
});

scenario("a search gives its best finds as links", async (open) => {
  const page = await open("#/?view=explore&part=search&goal=surprise&rows=2&periods=2");
  await says(page, /Tried 2,000 games/);
  const [, , announced, contingent] = (await row(page, "Best finds", 0)).split(" | ");
  assert.ok(Number(contingent) > Number(announced));
  await follow(page, "Game 1");
  await shows(page, [announced, contingent]);
  const [without, withIt] = (await page.locator(".totals tr", { hasText: "Buyer surplus" }).locator("td").allInnerTexts()).map(Number);
  assert.ok(withIt > without);
});

scenario("the divisible good: the table of Section 2.4, a first price of 10, and ever smaller buyers", async (open) => {
  const page = await open("#/?view=explore&part=divisible");
  await says(page, /mass of 7\/22 .* Revenue is 175\/11/);
  const cases = await Promise.all([0, 1, 2, 3].map((index) => row(page, "Indivisible and divisible goods", index)));
  assert.deepEqual(cases.map((text) => text.split(" | ").slice(1).join(" ")), ["32 0 17, 15", "34 11 10, 4", "16 0 17, 15", "16 0 17, 15"]);
  await page.getByLabel("Split into k").fill("5");
  await says(page, /At k = 5, contingent revenue is 16\.4/);
  await button(page, "+ Period").click();
  await says(page, /Among price takers, at the size of this game, both policies earn 32/);
});

scenario("more costs: the curve is named, the link keeps them, and Contours steps aside", async (open) => {
  const page = await open();
  await page.getByText("More settings").click();
  await says(page, /Storage is linear/);
  await button(page, "+ Cost of storing 2").click();
  await page.locator("#storage-1").fill("1.5");
  await says(page, /Storage is concave/);
  await page.locator("#storage-1").fill("0.5");
  await says(page, /storing more cannot cost less/, "#fault");
  await page.locator("#storage-1").fill("3");
  await says(page, /Storage is convex/);
  await page.locator("#ordering-cost").fill("2");
  await page.locator("#production-cost").fill("1");
  await page.getByRole("link", { name: "Contours" }).waitFor({ state: "detached" });
  await eventually(() => gameIn(page.url()).production_cost, "1");
  const other = await open(`${new URL(page.url()).hash}&view=contours`);
  await says(other, /Contours do not apply to this game[^]*one storage cost for every unit/);
  await eventually(() => Promise.all(["#storage-1", "#ordering-cost", "#production-cost"].map((id) => other.locator(id).inputValue())), ["3", "2", "1"]);
  await says(other, /Production cost[^]*Ordering cost/, ".totals");
});

scenario("a durable good shows the factor-two bound", async (open) => {
  const page = await open(linkTo({ values: [[0, 0, 9], [0, 0, 4], [0, 0, 2]] }));
  await page.getByRole("img", { name: /factor-two bound: Preannounced 9, Contingent \d+, Twice preannounced 18/ }).waitFor();
  await cell(page, 0, 0).fill("1");
  await page.getByText("The factor-two bound").waitFor({ state: "detached" });
});

scenario("the scenes on divisible goods and concave storage", async (open) => {
  const walk = async (path, steps) => {
    const page = await open();
    for (const [index, pattern] of steps.entries()) {
      await goTo(page, `#/lecture/${path}?step=${index + 1}`);
      await says(page, pattern, ".lines");
    }
  };
  await walk("divisible", [/34 against 32/, /7\/22[^]*175\/11/, /open at 17/, /k = 11, .* is ≈16\.18/, /175\/11 .* against 15/]);
  await walk("concave", [/1\.5, but two cost only 1\.51/, /earn 502[^]*carries 2 units/, /453\.01, against 502[^]*Theorem 5\.2/, /stores 102 units[^]*stores nothing/]);
});

scenario("a sweep plots the ratio of the profits and the first price", async (open) => {
  const page = await open("#/?view=explore&from=1&to=9&points=2");
  await page.getByLabel("Plot").selectOption("Ratio and first price");
  await page.reload();
  const summary = (index) => page.locator(".view canvas").nth(index).getAttribute("aria-label");
  await eventually(() => summary(0), /Contingent: from ≈?1\.06\d* at 1 to 1 at 9\./);
  await eventually(() => summary(1), /Preannounced: from 17 at 1 to 10 at 9\. Contingent: from 10 at 1 to 10 at 9\./);
});
