// A teacher's game has many buyers. Every tab works on whichever result speaks for it.
import assert from "node:assert/strict";
import { TWO_BUYERS, button, chartMenu, choose, eventually, follow, holding, linkTo, says, scenario, shows, table } from "./support.js";
import { CROSSING, YEAR } from "./views.js";

const tabs = (page, expected) => eventually(async () => (await page.locator(".tabs a").allInnerTexts()).join(" "), expected);
const revenues = (page) => page.locator(".results:not(.stale) .totals tbody tr").first().locator("td").allInnerTexts();

async function post(page, period, price) {
  await page.getByLabel(`Price in ${period}`).fill(price);
  await page.getByRole("button", { name: /^(Post|Announce these prices)$/ }).click();
}

scenario("price takers who can resell are compared with themselves, and the game's own figure stands apart", async (open) => {
  const page = await open(linkTo(CROSSING));
  await shows(page, [60, 50, 60]);
  await says(page, /^Among price takers \(another model\), preannounced pricing earns 10 more/, ".headline");
  await says(page, /From them, preannounced pricing earns 80\./, ".verdict");
  await chartMenu(page, "Who gets what", "Show the data");
  await says(page, /Preannounced\s+60[^]*Contingent\s+50[^]*Leasing\s+60[^]*discrimination\s+80/, "dialog");
  assert.doesNotMatch(await page.locator("dialog").innerText(), /fixed/);
});

scenario("a lease stands beside a bound that holds for it", async (open) => {
  const page = await open(linkTo({ version: 2, good: "durable", values: [[10, 0], [0, 10]], production_cost: 8 }));
  await says(page, /rents can earn more than that/, ".view");
  await chartMenu(page, "Who gets what", "Show the data");
  await says(page, /Perfect discrimination\s+4[^]*Leasing\s+12[^]*Discrimination in rents\s+12/, "dialog");
});

scenario("durable games that are too large to search can be walked and played", async (open) => {
  for (const start of ["Durable, two types", "Durable, a demand line"]) {
    const page = await open();
    await choose(page, "Examples", start);
    await says(page, "by skimming", ".results:not(.stale) [data-status=contingent]");
    await tabs(page, "Compare Strategy Play Explore");
    const [, contingent] = await revenues(page);
    await follow(page, "Strategy");
    await says(page, /best price is/, ".consequence");
    assert.equal(Number((await page.locator(".path > span b").innerText()).replaceAll(",", "")), Number(contingent.replaceAll(",", "")));
    await page.getByLabel("Another price").fill("1");
    await page.keyboard.press("Enter");
    await says(page, /^A price of 1 sells \d+ units and earns [\d.]+ from here on: [\d,.]+ less than/, ".consequence");

    await follow(page, "Play");
    await post(page, "t=1", "1");
    await says(page, /You earn [\d.]+: .*% of the optimum/, ".view");
    await button(page, "Post them one by one").click();
    await says(page, /So far you earn 0/, ".view");
    await post(page, "t=1", "1");
    await says(page, /t=1: price 1, [1-9]\d* sold/, ".view");
  }
});

scenario("counted buyers are played against by the thousand", async (open) => {
  const page = await open(linkTo({ ...TWO_BUYERS, counts: [5000, 5000] }, "view=play&mechanism=contingent"));
  await post(page, "t=1", "17");
  await says(page, /So far you earn 85,000\. The buyers hold 0 units/, ".view");
  await post(page, "t=2", "4");
  await says(page, /You earn 125,000: .*% of the equilibrium/, ".view");
});

scenario("price takers are walked, with the retailer's own mixing and a price below cost", async (open) => {
  const game = { values: [[17, 15, 0], [10, 4, 0]], counts: [22, 22], storage: 1 };
  const page = await open(linkTo(game, "view=strategy&path=10&t=2"));
  await says(page, /t=1: price 10 \(changed\)\s+58 sold, 14 stored/, ".timeline");
  await says(page, /The retailer mixes: price 15 with chance 7\/11 or price 4 with chance 4\/11\. Each earns 120 from/, ".consequence");
  await says(page, /these buyers are price takers/, ".view");
  await says(await open(linkTo({ ...game, production_cost: 3 }, "view=strategy&path=2")), /No unit can be supplied for less than 3/, ".consequence");
});

scenario("a tab that cannot apply is not offered, and a link to it says why", async (open) => {
  const page = await open();
  await tabs(page, "Compare Contours Strategy Equilibria Play Explore");
  await choose(page, "Examples", "The log N construction");
  await page.getByLabel("Blocks n, slider").fill("7");
  await tabs(page, "Compare Contours Explore");
  const linked = await open(linkTo(YEAR, "view=equilibria"));
  await says(linked, /Too large to find every equilibrium/, ".view");
  await follow(linked, "Compare");
  await tabs(linked, "Compare Contours Strategy Play Explore");
});

scenario("a sweep that outgrows the search gives the price takers charts and a table of their own", async (open) => {
  const page = await open(linkTo({ ...CROSSING, counts: [1, 1] }, "view=explore&vary=split&from=1&to=20&points=2"));
  await says(page, /\n1\s+8\s+0\s+\d+\s+\d+\s+20\s+160\s+0\s+limit\s+limit\s+Among price takers[^]*\n20\s+120\s+\d+\s+100\s/, ".view");
  await chartMenu(page, "Revenue against copies of each buyer, among price takers", "Show the data");
  await says(page, /\n20\s+120\s+100$/, "dialog table");
});

scenario("a sweep outlives a value that gives no game", async (open) => {
  const page = await open("#/?view=explore&vary=discount&from=0&to=1&points=3");
  await says(page, /There is no game at 0: discount[^]*\n1\s+32\s+0\s+34\s+11[^]*3 of 3 points/, ".view");
});

scenario("a long search shows its best so far, and calls it no more than that", async (open) => {
  const page = await open(linkTo({ values: table(9, 6), storage: [3, 4], ordering_cost: 2 }), holding(/"Solve":"preannounced"/, 2));
  await says(page, "best so far", "[data-status=announced]");
  assert.match((await revenues(page))[0], /^[\d,.]+$/);
  await says(page, /^Solving preannounced pricing…/, ".headline");
  assert.doesNotMatch(await page.locator(".verdict").innerText(), /Preannounced pricing: limit|optimal/);
});
