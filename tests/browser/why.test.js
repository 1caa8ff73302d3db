// The reason beside the verdict, and the terms that explain themselves.
import assert from "node:assert/strict";
import { recordCanvases } from "./legibility.js";
import { PHONE, TWO_BUYERS, button, cell, choose, download, eventually, follow, known, linkTo, says, scenario, shows } from "./support.js";
import { DECIMALS, YEAR } from "./views.js";

const drawnText = (page) => page.locator(".view canvas").first().evaluate((canvas) => canvas.drawn.texts.map(({ text }) => text).join("\n"));

scenario("the reason names the threat, lights it in the chart, and leads to its state", async (open) => {
  const page = await open(linkTo({ ...TWO_BUYERS, names: ["Ada", "Bo"], period_names: ["May", "June"] }), { prepare: recordCanvases });
  await says(page, /Ada buys a unit at 10 in May and stores it[^]*would charge 15 in June, as 15 × 1 beats 4 × 2[^]*only 28/, ".why");
  await eventually(() => drawnText(page), /threat: 15/);
  assert.doesNotMatch(await drawnText(page), /worth to her/);
  await page.locator(".why .pointing").first().focus();
  await eventually(() => drawnText(page), /worth to her: 17/);

  for (const way of [".why a", ".view .handle"]) {
    await follow(page, "Compare");
    await page.locator(way).first().click();
    await says(page, /June: price 15[^]*Nobody has stored/, ".view");
  }
  const { bytes } = await download(page, () => choose(page, "Export", "Tables as LaTeX"));
  assert.match(String(bytes), /If she waited, the retailer would charge 15 in June/);
});

scenario("the reason follows each edit, and names the temptation where preannounced pricing wins", async (open) => {
  const page = await open(linkTo({ values: [[16, 7, 18], [18, 9, 23], [3, 9, 9]], storage: 2 }), { prepare: recordCanvases });
  await says(page, /raise the price in period 3 from 9 to 18: that earns 36 in that period, against 27/, ".why");
  await eventually(() => drawnText(page), /temptation: 18/);
  await cell(page, 0, 2).fill("19");
  await says(page, /from 9 to 19: that earns 38/, ".why");
  await says(await open(linkTo(YEAR)), /no promise, the retailer would/, ".why");
});

scenario("how a result is known is one step away, and an approximate one says so once", async (open) => {
  const page = await open(linkTo(DECIMALS));
  await shows(page, ["29.70", "31.25"]);
  await says(page, /See the equilibria/);
  const seen = await page.locator("main").innerText();
  assert.equal(seen.match(/approximate/gi).length, 1);
  assert.doesNotMatch(seen, /states|harsh|deviation|commitment/i);
  await known(page, /nobody gains more than/);
  await follow(page, "How it is defined");
  await eventually(async () => Math.abs((await page.locator("#contingent").boundingBox()).y) < 40, true);
});

scenario("a term gives its meaning where it stands", async (open) => {
  const page = await open();
  await button(page, "Perfect discrimination").click();
  await says(page, /Each unit is sold at exactly its value/, ".meaning");
  await page.keyboard.press("Escape");
  await page.locator(".meaning").waitFor({ state: "detached" });
  for (const tab of ["Compare", "Contours", "Strategy", "Equilibria", "Play", "Explore"]) {
    await follow(page, tab);
    await says(page, /polic|pric/, ".question");
  }
});

scenario("on a phone, a link in the reason brings its view into sight", async (open) => {
  const page = await open("", PHONE);
  await page.locator(".why a").tap();
  await eventually(async () => (await page.locator(".timeline").boundingBox()).y < 700, true);
});
