// Discounting, costs by period and durable goods, as a user meets them.
import assert from "node:assert/strict";
import { button, eventually, follow, gameIn, linkTo, says, scenario, shows, verified } from "./support.js";
import { DEMAND_LINE, DISCOUNTED, DURABLE } from "./views.js";

scenario("a discount is typed as a factor or a percentage, and only then is the link of version 2", async (open) => {
  const page = await open();
  await shows(page, [32, 34]);
  await page.getByText("More settings").click();
  for (const [typed, meant] of [["90", /0\.9/], ["1.1", /at most 1/]]) {
    await page.locator("#discount").fill(typed);
    await says(page, meant, "#fault");
  }
  await page.locator("#discount").fill("90%");
  await eventually(() => [gameIn(page.url()).version, gameIn(page.url()).discount], [2, "0.9"]);
  await says(page, /present value/i, ".results:not(.stale)");
  await page.locator("#discount").fill("1");
  await eventually(() => gameIn(page.url()).version, 1);
});

scenario("a switch to a durable good and back keeps the storage cost", async (open) => {
  const page = await open();
  await button(page, "Durable").click();
  await says(page, /Leasing/, ".verdict");
  await verified(page);
  assert.doesNotMatch(await page.locator(".results").innerText(), /\bstor(es|ed|age|ing)\b/i);
  await button(page, "Storable").click();
  await shows(page, [32, 34]);
});

scenario("the textbook's two buyers pay 95 and then 20, and leasing earns what a promise does", async (open) => {
  const page = await open(linkTo(DURABLE));
  await shows(page, [95, 113, 95]);
  await says(await open(linkTo(DURABLE, "view=contours")), /a durable good is never stored/, ".view");
});

scenario("a hundred buyers on a demand line get the skimming equilibrium, by name", async (open) => {
  await says(await open(linkTo(DEMAND_LINE)), /skimming/i, ".verdict");
});

scenario("contours stand aside where the cost outruns storage, and say so", async (open) => {
  await says(await open(linkTo({ ...DISCOUNTED, production_cost: [1, 1, 9] }, "view=contours")), /faster than storage/, ".view");
});

scenario("the talk on durable goods takes 20 minutes, and has a handout", async (open) => {
  const page = await open("#/class");
  await button(page, "The 20-minute talk on durable goods").click();
  await says(page, /about 20 minutes/, ".plan");
  const handout = await open(`#/handout?notes=1&list=${page.url().match(/list=([^&]+)/)[1]}`);
  await says(handout, /slides, ready/, "main [role=status]");
  await says(handout, /Pricing durable goods[^]*Bulow/, "main");
});

scenario("each exercise on durable goods takes the answers in its key", async (open) => {
  const key = await open("#/exercises?set=durable&seed=autumn&student=7&copies=1&view=key");
  await key.locator(".key li").first().waitFor();
  const answers = (await key.locator(".key li").allInnerTexts()).map((text) => text.match(/([\d.]+(?:, [\d.]+)+)\. /)[1].split(", "));
  assert.equal(answers.length, 5);
  const page = await open("#/exercises?set=durable&seed=autumn&student=7");
  for (const [index, amounts] of answers.entries()) {
    const exercise = page.locator(".exercise").nth(index);
    for (const [box, text] of amounts.entries()) await exercise.locator("input").nth(box).fill(text);
    await exercise.getByRole("button", { name: "Check" }).click();
  }
  await says(page, /5 of 5 right/);
});

scenario("no tab of a durable game speaks of storage", async (open) => {
  for (const game of [DURABLE, DEMAND_LINE]) {
    const page = await open(linkTo(game));
    await page.locator(".why b").first().waitFor();
    for (const view of await page.locator("#views a").allInnerTexts()) {
      await follow(page, view);
      await eventually(() => page.locator("[aria-busy=true], [role=progressbar]").count(), 0);
      await page.locator(".results").evaluate((results) => results.querySelectorAll("details").forEach((details) => (details.open = true)));
      const spoken = await page.locator(".results canvas").evaluateAll((charts) => charts.map((chart) => `${chart.ariaLabel} ${chart.ariaDescription}`));
      assert.doesNotMatch(`${await page.locator(".results").innerText()} ${spoken}`, /\b(stor(e|es|ed|age|ing)|stock(s|pil\w+)?)\b(?! workbench)/i, view);
    }
  }
});
