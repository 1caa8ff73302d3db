import assert from "node:assert/strict";
import { button, cell, eventually, follow, holding, known, linkTo, says, scenario, shows, table, verified } from "./support.js";

const STATUS = "[data-status=contingent]";

scenario("clicks show why buyer 1 stores at 10, what follows if she does not, and why 14 earns less", async (open) => {
  const page = await open("#/?view=strategy");
  await says(page, /She gains 11 from here on\. If instead she buys 1, uses 1, she gains 7, and the next price would be 15/, ".card");
  await button(page.locator(".card").first(), "buys 1, uses 1").click();
  await says(page, /t=2: price 15/, ".timeline");
  await button(page, "Post 14").click();
  await says(page, /A price of 14 sells 2 units and earns 32 from here on: 2 less than a price of 10/);
  await page.reload();
  await says(page, /t=1: price 14 \(changed\)/, ".timeline");
  await button(page, "Back to the equilibrium").click();
  await says(page, /t=1: price 10\n/, ".timeline");
});

scenario("only a result that the checker has passed is called verified", async (open) => {
  const page = await open();
  await says(page, "verified", STATUS);
  const large = await open(linkTo({ values: table(11, 3), storage: 99 }));
  await known(large, /Not verified, as the checker needs the whole strategy/);
  await says(large, "solved", STATUS);
  const restricted = await open(linkTo({ values: [[0, 15, 19], [0, 5, 24], [6, 4, 10]], storage: 1 }, "pure=1"));
  await known(restricted, /Ranges left without a reply: 1/);
  await says(restricted, "restricted", STATUS);
  await restricted.getByText("States and prices").click();
  await says(restricted, /Period 2, stocks \[1, 0, 0\]: prices above 18 and below 23\. Off the path/);
});

scenario("a limit can be raised", async (open) => {
  const page = await open(linkTo({ values: table(8, 5), storage: 1 }), holding(/"max_states":4000000.*"Solve":"contingent"/));
  await known(page, /The game has 462,979 states; the limit is 400,000[^]*Expect about \d+ seconds and \d+ MB of memory/);
  await button(page, "Raise the limits").click();
  await page.getByRole("progressbar").waitFor();
  await eventually(() => page.url(), /limit=1/);
});

scenario("play under preannounced pricing is scored against the optimum", async (open) => {
  const page = await open();
  await verified(page);
  await follow(page, "Play");
  await page.getByLabel("Price in t=1").fill("10");
  await page.keyboard.press("Enter");
  await page.keyboard.type("15");
  await says(page, /to earn as much as you can/, ".view");
  assert.doesNotMatch(await page.locator(".results").innerText(), /\b3[024]\b/);
  await page.keyboard.press("Enter");
  await shows(page, [32, 34]);
  await says(page, /You earn 30: ≈93\.8% of the optimum[^]*She stores: that gains 11, against 7/, ".view");
  await page.getByLabel("Price in t=1").fill("-1");
  await says(page, /Price in t=1: prices cannot be negative/, ".view");
  await page.getByLabel("Price in t=1").fill("17");
  await says(page, /You earn 32, which matches the optimum/, ".view");
});

scenario("play under contingent pricing is scored against the equilibrium", async (open) => {
  const page = await open();
  await follow(page, "Play");
  await button(page, "Post them one by one").click();
  await says(page, /to earn as much as you can/, ".view");
  for (const [period, price] of [[1, "10"], [2, "4"]]) {
    assert.doesNotMatch(await page.locator(".results").innerText(), /\b3[24]\b/);
    await page.getByLabel(`Price in t=${period}`).fill(price);
    await page.keyboard.press("Enter");
  }
  await says(page, /You earn 34, which matches the equilibrium/, ".view");
  await cell(page, 0, 0).fill("25");
  await shows(page, [40, 40]);
  await says(page, /You earn 34: 85% of the equilibrium/, ".view");
});
