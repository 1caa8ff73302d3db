// The range of pure equilibria: the verdict, the tab, sweeps and searches.
import assert from "node:assert/strict";
import { button, chartMenu, choose, eventually, known, linkTo, says, scenario, table } from "./support.js";
import { DECIMALS, LOG_N, MIXED, SEVERAL } from "./views.js";

/** The revenue of the path on the timeline, from its own prices and sales. */
async function pathRevenue(page) {
  const stops = await page.locator(".timeline button").allInnerTexts();
  const amounts = stops.map((text) => text.match(/(?:price (\S+)|no sale)\s+(\d+) sold/)).map(([, price = 0, sold]) => price * sold);
  return amounts.reduce((sum, amount) => sum + amount, 0);
}

scenario("from the verdict on log-n-3 to the equilibrium that earns 7, and the one that earns 10", async (open) => {
  const page = await open(linkTo(LOG_N));
  await says(page, /^It depends on the equilibrium\. In this one, contingent pricing earns 3 more/, ".headline");
  await says(page, /in all pure equilibria\s+7 to 10/, ".totals");
  await page.getByRole("link", { name: "See the equilibria" }).click();
  await says(page, /Every point drawn is verified[^]*the checker does not test that/);
  assert.equal((await page.locator("main").innerText()).match(/7 to 10/g).length, 1);

  await page.locator(".view .handle").first().click();
  await says(page, /An equilibrium that earns 7 /);
  await eventually(() => pathRevenue(page), 7);
  await page.reload();
  await says(page, /An equilibrium that earns 7 /);
  await button(page, "Most revenue").click();
  await says(page, /An equilibrium that earns 10 /);
  await eventually(() => pathRevenue(page), 10);

  for (const stop of await page.locator(".timeline button").all()) {
    await stop.click();
    await eventually(() => stop.getAttribute("aria-pressed"), "true");
    const rows = await page.locator(".threats tbody tr").evaluateAll((rows) => rows.map((row) => [row.cells[2].innerText, row.cells[4].innerText]));
    assert.equal(rows.length, 8);
    for (const [gets, wouldGet] of rows.map((cells) => cells.map((text) => text.replace("−", "-").replace(/less than |at most /, "")))) assert.ok(wouldGet === "–" || Number(wouldGet) <= Number(gets));
  }
  const [download] = await Promise.all([page.waitForEvent("download"), chartMenu(page, "Every", "Save as SVG")]);
  assert.match(download.suggestedFilename(), /\.svg$/);
});

scenario("each verdict on all equilibria is said, and none where they are unknown", async (open) => {
  const page = await open();
  await known(page, /In every pure equilibrium the retailer earns 34\./);
  await choose(page, "Examples", "The reverse gap");
  await known(page, /In every pure equilibrium the retailer earns 7\./);
  await choose(page, "Examples", "Several equilibria");
  await says(page, /It depends on the equilibrium[^]*in all pure equilibria\s+2 to 3/);
  await known(await open(linkTo({ values: [[5], [3]] })), /In every pure equilibrium the retailer earns 6/);
  await says(await open(linkTo(MIXED, "view=equilibria")), /no pure equilibrium\. In period 2 with stocks 1, 0, 0, prices between 18 and 23/);

  const large = await open(linkTo({ values: table(20, 2), storage: 1 }, "view=equilibria"));
  await known(large, /The others are out of reach, and might change the verdict/);
  await says(large, /Too large to find every equilibrium[^]*In the equilibria that the tie rules give/);
  assert.equal(await large.locator(".against-all").count(), 0);
});

scenario("a sweep has the range as a band, and a search looks for it", async (open) => {
  const page = await open(linkTo(SEVERAL, "view=explore&from=1&to=2&points=3"));
  await says(page, /3 of 3 points/);
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
  await chartMenu(page, "", "Show the data");
  await says(page, /All pure equilibria\s+1\s+3\s+3\s+2 to 3/, "dialog");

  const search = await open(linkTo(SEVERAL, "view=explore&part=search&goal=depends&rows=2&games=200"));
  await says(search, /Tried 200 games/);
  await search.getByRole("link", { name: "Game 1" }).click();
  await says(search, /^It depends/, ".headline");
});

scenario("the tab opens on the equilibrium of the table, and offers no price as a deviation from itself", async (open) => {
  await says(await open(linkTo(DECIMALS, "view=equilibria")), /An equilibrium that earns 31\.25 and leaves the buyers 6\.3/);
  await says(await open("#/?view=equilibria"), /posts 10\s+34\s+undercuts its own price by a little.*\s+less than 34/, ".threats");
});
