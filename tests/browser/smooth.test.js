// Demand lines, and values that are gained once.
import assert from "node:assert/strict";
import { button, cell, choose, eventually, follow, gameIn, holds, known, linkTo, says, scenario, shows } from "./support.js";
import { DEMAND_LINE, SMOOTH } from "./views.js";

const line = (page, period) => page.getByLabel(`Demand in period ${period}`);
const charts = (page) => page.locator(".view figcaption > span").allInnerTexts();

scenario("a teacher types the textbook's lines, and gets its answer", async (open) => {
  const page = await open();
  await button(page, "Demand line").click();
  await line(page, 2).fill("P = 160 - Q");
  await page.getByLabel("Storage cost", { exact: true }).fill("5");
  await shows(page, ["8,587.50", "8,475.00"]);
  await says(page, /raise the price in period 2 from 67.5 to 80/, ".why");
  await known(page, /too small to move a price/);
  assert.deepEqual((await charts(page)).slice(0, 2), ["Preannounced pricing", "Contingent pricing"]);

  await line(page, 2).fill("Q = 10 + p");
  await says(page, /^Demand in period 2: this line rises/, "#fault");
  await page.reload();
  await eventually(() => line(page, 2).inputValue(), "Q = 10 + p");
  await button(page, "Table").click();
  await holds(page, 0, 0, "17");
});

scenario("both ends of a line can be dragged", async (open) => {
  const page = await open(linkTo({ ...SMOOTH, demand: [SMOOTH.demand[0]] }));
  for (const [handle, right, down, field] of [[".drag:not(.across)", 0, 30, "highest"], [".across", -60, 0, "buyers"]]) {
    const { x, y, width, height } = await page.locator(`.builder ${handle}`).boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 4 });
    await page.mouse.up();
    await eventually(() => Number(gameIn(page.url()).demand[0][field]) < 90, true);
  }
  const { highest, buyers } = gameIn(page.url()).demand[0];
  await shows(page, Array(2).fill(((highest * buyers) / 4).toLocaleString("en")));
});

scenario("a value that is gained once stays as it was typed", async (open) => {
  const page = await open(linkTo({ version: 2, good: "durable", production_cost: 100, values: [[400, 300], [250, 250]] }));
  await button(page, "once").click();
  await shows(page, [400, 400, 400], "Profit");
  await eventually(() => gameIn(page.url()).values[0], ["400", "300"]);
  await cell(page, 0, 1).fill("500");
  await says(page, /^Buyer 1, period 1: 400 is less than the next period's value/, "#fault");
});

scenario("both goods have two types and a demand line to start from", async (open) => {
  for (const [good, start, title] of [["Storable", "Two types", "Storable, two types"], ["Storable", "A demand line", "Stocking up for a high season"], ["Durable", "A demand line", "Sell or rent"]]) {
    const page = await open();
    await button(page, good).click();
    await page.getByText("Start from a model").click();
    await button(page, start).click();
    await eventually(() => page.locator("#title").inputValue(), title);
  }
});

scenario("a smooth market can be walked, played, and cut into whole buyers", async (open) => {
  const page = await open();
  await choose(page, "Examples", "Sell or rent");
  await says(page, /^Preannounced pricing earns 0\.05 more/, ".results:not(.stale) h2");
  await follow(page, "Strategy");
  await says(page, /best price is 0.9\. It sells 0.4 units and earns 0.45/, ".consequence");
  await page.getByLabel("Another price").fill("1.2");
  await page.keyboard.press("Enter");
  // At a stock x the first price is 3(1 − x)/2, and the second period earns (1 − x)²/4.
  await says(page, /^A price of 1.2 sells 0.2 units and earns 0.4 from here on: 0.05 less/, ".consequence");

  await follow(page, "Play");
  await page.getByLabel("Price in t=1").fill("0.9");
  await page.getByLabel("Price in t=2").fill("0.3");
  await button(page, "Announce these prices").click();
  await says(page, /You earn 0.45: 90% of the optimum/, ".view");

  await follow(page, "Explore");
  await page.getByLabel("Whole buyers N").first().fill("2");
  // Values of 3/4 and 1/4 a period: 3/2 with a promise, and 1/4 more without.
  await says(page, /With 2 whole buyers, contingent pricing earns ≈116.7% .* On the line itself it earns 90%/, ".view");
  await button(page, "Open that game").click();
  await holds(page, 1, 0, "0.25");
});

scenario("a large table offers the blackboard, and a small one does not", async (open) => {
  const offer = (page) => button(page, "Show it as on the blackboard");
  const page = await open(linkTo(DEMAND_LINE));
  await offer(page).click();
  await eventually(async () => (await charts(page)).slice(-2), ["Preannounced pricing", "Contingent pricing"]);
  await choose(page, "Examples", "Two buyers");
  await shows(page, [32, 34]);
  assert.equal(await offer(page).count(), 0);
});
