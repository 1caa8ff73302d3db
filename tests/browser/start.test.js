// A student's first ten minutes, and playing a buyer, on a phone.
import assert from "node:assert/strict";
import { STEPS } from "./first-game.js";
import { serve, siteFiles } from "./host.js";
import { PHONE, TWO_BUYERS, button, cell, eventually, follow, linkTo, newTab, says, scenario, shows } from "./support.js";
import { DEMAND_LINE, SMOOTH } from "./views.js";

const CROWD = { values: [[30, 28], [20, 8]], storage: 2, counts: [100, 200] };

const told = (page, pattern) => says(page, pattern, ".answer");
const next = (page) => page.getByRole("button", { name: /^Next/ });
const slide = (page, name, value) => page.getByRole("slider", { name }).fill(String(value));

scenario("she chooses before she is told, on every screen of Start", async (open) => {
  const page = await open("", PHONE);
  await follow(page, "New to this? Start here.");
  const said = [];
  const onward = async () => {
    said.push(await page.locator("main").innerText());
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
    await next(page).click();
  };

  await button(page, "Buy one, and wait").click();
  await told(page, /charges 15\. .* worth 32 to you and cost you 25, so you gain 7\./);
  assert.equal(await next(page).count(), 0);
  await button(page, "Buy two, and keep one").click();
  await told(page, /charges 4\. .* cost you 21, so you gain 11\.[^]*one at 15 .* two at 4/);
  await onward();

  await says(page, /Can you reach 32\?/);
  await slide(page, "Today's price", 10);
  await slide(page, "Tomorrow's price", 4);
  await told(page, /^You earn 28\. Buyer 1 buys 1 today and 1 tomorrow\. Buyer 2 buys 1 today and 1 tomorrow\.$/);
  await slide(page, "Today's price", 17);
  await slide(page, "Tomorrow's price", 15);
  await told(page, /^You earn 32\./);
  await onward();

  await says(page, /Can you beat 32\?/);
  await slide(page, "Today's price", 17);
  await told(page, /then 15\. You earn 32\./);
  assert.equal(await next(page).count(), 0);
  await slide(page, "Today's price", 10);
  await told(page, /then 4\. You earn 34\.[^]*promised 10 and 4, .* you would earn 28\. .* charge her 15/);
  await onward();

  await button(page, "Yes").click();
  await told(page, /^No longer\. With a promise the shop earns 32, and without one 32\./);
  await onward();

  await slide(page, "Groups", 4);
  await told(page, /the shop earns 15\. Without one it earns 29, or ≈1\.9 times/);
  await onward();

  assert.doesNotMatch(said.join(), /Lemma|Theorem|equilibrium|γ/i);
  await button(page, "Open the workbench").click();
  await shows(page, [32, 34]);
  const later = await newTab(page);
  await shows(later, [32, 34]);
  assert.equal(await later.getByText("Start here").count(), 0);

  // The last screen's hint leads to a game that the promise wins.
  await cell(page, 0, 1).fill("20");
  await cell(page, 1, 1).fill("12");
  await shows(page, [42, 41]);
});

scenario("the first screen answers a tap before the solver has arrived", async (open) => {
  const solver = siteFiles().filter((name) => /solver.*\.wasm$/.test(name));
  assert.equal(solver.length, 1);
  const host = await serve(undefined, "no-store", (response, body) => response.req.url.endsWith(solver[0]) || response.end(body));
  try {
    const page = await open("#/start", { ...PHONE, host, waitUntil: "commit" });
    await button(page, "Buy two, and keep one").click();
    await told(page, /you gain 11/);
  } finally {
    host.close();
  }
});

scenario("a Play link opens on the choice, and shows no result before she has played", async (open) => {
  const page = await open(linkTo(TWO_BUYERS, "view=play&mechanism=contingent&buyer=1"), PHONE);
  await says(page, /In period 1 the price is 10\. What do you do\?/);
  const { y, height } = await button(page, "Buy 1, use 1").boundingBox();
  assert.ok(y + height < PHONE.viewport.height, `the choice ends ${y + height} px down`);
  assert.equal(await page.getByRole("link").count(), 0);
  assert.doesNotMatch(await page.locator("body").innerText(), /\b(32|34|11)\b/);

  await button(page, "Buy 1, use 1").click();
  await says(page, /In period 2 the price is 15/);
  await button(page, "Buy 1, use 1").click();
  await says(page, /You gain 7\. You could have had 11\.[^]*To buy 2, use 1, store 1 would have gained you 4 more\. The next price would then have been 4, and not 15\./);
  await follow(page, "Open the game in the workbench");
  await shows(page, [32, 34]);
});

scenario("she can be any buyer under either policy, in a large game and on a demand line too", async (open) => {
  const page = await open();
  await follow(page, "Play");
  await page.getByLabel("You are").selectOption("Buyer 2");
  await says(page, /Price\s+17\s+15/, ".view");
  await button(page, "Buy 1, use 1").click();
  await says(page, /In period 2/, ".view");
  await button(page, "Do nothing").click();
  await says(page, /You gain −7\. You could have had 0\./, ".view");

  for (const game of [DEMAND_LINE, SMOOTH, CROWD]) {
    for (const mechanism of ["", "&mechanism=contingent"]) {
      const page = await open(linkTo(game, `view=play&buyer=1${mechanism}`));
      const heading = page.locator(".view [aria-busy=false] h3");
      for (let asked = await heading.innerText(); asked.endsWith("?"); asked = await heading.innerText()) {
        await page.locator(".moves button").first().click();
        await eventually(async () => (await heading.innerText()) !== asked, true);
      }
      await says(page, /You gain 0\. You could have had ≈?[1-9][^]*The move that cost most/, ".view");
    }
  }
});

scenario("the manual's first game goes as it says", async (open) => {
  const page = await open();
  for (const [, act, said] of STEPS) {
    await act(page);
    await says(page, said, ".results:not(.stale)");
  }
});
