// Games in which some prices have no pure reply.
import assert from "node:assert/strict";
import { button, eventually, known, linkTo, says, scenario, shows } from "./support.js";
import { MIXED, MIXED_IN_PLAY, THREE_MIXERS } from "./views.js";

const STATUS = "[data-status=contingent]";
const hasNoRestricted = async (page) => assert.doesNotMatch(await page.locator("body").innerText(), /restricted/i);

scenario("the page shows the true equilibrium, and explains its mixed reply", async (open) => {
  const page = await open(linkTo(MIXED));
  await says(page, "verified", STATUS);
  await shows(page, [47, 50]);
  await known(page, /Mixed replies/);
  await page.getByText("Where buyers mix").click();
  await says(page, /t=2, with stocks 1, 0, 0: Buyer 1 and Buyer 2 mix at prices between 18 and 23/);
  await page.getByRole("link", { name: "See why", exact: true }).click();
  await says(page, /At a price of 21, Buyer 1 and Buyer 2 mix[^]*expects 31\.4 from here on: 6\.6 less than with a price of 18/);
  await says(page, /18 to under 23, mixed\s+0\s+0–1\s+0\s+38 to 27/);
  await says(page, /None of these could be the buyers' plan/);
  await says(page, /Buyer 1 uses 1 with chance 2\/5, or stores 1 with chance 3\/5\. The chances of Buyer 2 make her moves tie: with each she expects 18/);
  await hasNoRestricted(page);

  await says(page, /t=3: price 24/, ".timeline");
  await button(page, "Follow 2").click();
  await says(page, /t=3: price 19/, ".timeline");
  await button(page.locator(".card").nth(1), "buys 1, stores 1").click();
  await says(page, /t=3: price 10/, ".timeline");
  await page.reload();
  await eventually(() => button(page, "Follow 4").getAttribute("aria-pressed"), "true");
  await button(page.locator(".card").nth(2), "buys 1, stores 1").click();
  await says(page, /Buyer 3 has left the equilibrium/);
  await button(page, "Back to the equilibrium").click();
  await says(page, /Revenue on this path: 50/);
});

scenario("restricted is met only on asking for pure replies", async (open) => {
  const page = await open(linkTo(MIXED));
  await known(page, /Mixed replies/);
  await page.getByText("Where buyers mix").click();
  await button(page, "Pure replies only").click();
  await says(page, "restricted", STATUS);
  await says(page, /Ranges left without a reply: 1/);
  await eventually(() => page.url(), /pure=1/);
  await button(page, "Allow mixed replies").click();
  await says(page, "verified", STATUS);
});

scenario("a rounded equilibrium is not called verified, and says what a deviation can gain", async (open) => {
  const page = await open(linkTo(THREE_MIXERS));
  await known(page, /Approximate: in .* nobody gains more than 0\.0000\d+ by a one-step deviation/);
  await says(page, "approximate", STATUS);
});

scenario("where buyers mix in play, the table has averages and each path can be drawn", async (open) => {
  const page = await open(linkTo(MIXED_IN_PLAY));
  await says(page, /^On average, /, ".headline");
  const chooser = page.getByLabel("Contingent play shown below");
  const paths = (await chooser.locator("option").allInnerTexts()).map((text) => text.match(/chance ≈?(\S+), revenue ≈?(\S+)/).slice(1));
  const amount = (text) => text.replace("≈", "").split("/").map(Number).reduce((top, bottom) => top / bottom);
  const mean = paths.reduce((sum, [chance, revenue]) => sum + amount(chance) * amount(revenue), 0);
  assert.ok(Math.abs(mean / amount(await page.locator(".totals tbody td").nth(1).innerText()) - 1) < 0.01);

  const schedule = () => page.locator(".view canvas").nth(1).evaluate((canvas) => canvas.toDataURL());
  const first = await schedule();
  await chooser.selectOption({ index: 1 });
  await eventually(async () => (await schedule()) !== first, true);
});

scenario("play draws the buyers' moves from a seed in the link", async (open) => {
  const game = { values: [[2, 7, 10, 0], [8, 6, 5, 10], [1, 8, 0, 0]], storage: [1, 1, 2] };
  const page = await open(linkTo(game, "ties=mild&view=play&mechanism=contingent&posts=6"));
  const drawn = async (seed) => {
    await says(page, new RegExp(`from seed ${seed},`));
    await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
    return page.locator(".reasons").innerText();
  };
  const plays = [await drawn(1)];
  for (let seed = 2; seed <= 8; seed += 1) {
    await button(page, "Draw again").click();
    plays.push(await drawn(seed));
  }
  assert.ok(new Set(plays).size > 1);
  await page.reload();
  assert.equal(await drawn(8), plays[7]);
});

scenario("sweeps and searches take games with gaps", async (open) => {
  const page = await open(linkTo(MIXED, "view=explore&from=0&to=2&points=5"));
  await says(page, /5 of 5 points/);
  await says(page, /\n1\s+47\s+11\s+50\s+17\n/);
  await hasNoRestricted(page);
  await button(page, "Search").click();
  await says(page, /Tried 2,000 games, [1-9]\d* with mixed replies, and left out 0 at a limit/);
});
