import assert from "node:assert/strict";
import { HELD, button, cell, choose, clipboard, drag, eventually, follow, gameIn, known, linkTo, paste, says, scenario, shows } from "./support.js";

scenario("the example is solved, an edit changes it, and its link opens in a clean profile", async (open) => {
  const page = await open();
  await shows(page, [32, 34]);
  await shows(page, [0, 11], "Buyer surplus");
  await says(page, /Contingent pricing earns 2 more \(6\.3%\), and buyers gain 11\./);
  await cell(page, 0, 0).fill("25");
  await shows(page, [40, 40]);
  await follow(page, "Contours");
  await button(page, "Share").click();
  await says(page, /Link copied/);

  const other = await open(new URL(await clipboard(page)).hash);
  await shows(other, [40, 40]);
  assert.equal(await cell(other, 0, 0).inputValue(), "25");
  await button(other, "Subtract the storage cost").waitFor();
});

scenario("reload, Back, undo and redo", async (open) => {
  const page = await open();
  await cell(page, 0, 0).fill("25");
  await shows(page, [40, 40]);
  await button(page, "Undo").click();
  await shows(page, [32, 34]);
  await page.keyboard.press("Control+Shift+z");
  await shows(page, [40, 40]);
  await follow(page, "Model");
  await says(page, /Corrections to the paper/);
  await page.goBack();
  await page.reload();
  await shows(page, [40, 40]);
  await page.goBack();
  await shows(page, [32, 34]);
});

scenario("a bad cell is marked with its reason while the last result stays, dimmed", async (open) => {
  const page = await open();
  await shows(page, [32, 34]);
  for (const [text, reason] of [["-3", /cannot be negative/], ["x", /not a number/], ["1/0", /divides by zero/]]) {
    await cell(page, 1, 0).fill(text);
    await says(page, new RegExp(`Buyer 2, period 1: .*${reason.source}`), "#fault");
    assert.equal(await cell(page, 1, 0).getAttribute("aria-invalid"), "true");
    await says(page, /Revenue\s+32\s+34/, ".results.stale");
  }
  await cell(page, 1, 0).fill("20");
  await page.getByText("More settings").click();
  await button(page, "One buyer").click();
  await says(page, /Unit 2, period 1: .*cannot rise/, "#fault");
  await button(page, "Sort each period").click();
  await shows(page, [49, 49]);
});

scenario("a damaged link says so and loses nothing", async (open) => {
  const page = await open();
  await cell(page, 0, 0).fill("25");
  await shows(page, [40, 40]);
  await eventually(() => gameIn(page.url()).values[0][0], "25");
  const good = page.url();
  await page.evaluate((address) => (location.href = address), good.slice(0, -9));
  await says(page, /link is damaged/);
  await shows(page, [40, 40]);
  await eventually(() => page.url(), good);
  await says(await open("#/?g=7.abc"), /reads version 1/);
});

scenario("the table works like a spreadsheet", async (open) => {
  const page = await open();
  const values = () => page.locator(".line:not(.head) .values input").evaluateAll((inputs) => inputs.map((input) => input.value).join(" "));
  await cell(page, 0, 0).focus();
  for (const [text, key] of [["1", "Tab"], ["2", "Tab"], ["3", "ArrowRight"], ["4", "ArrowUp"], ["5", "Enter"]]) {
    await page.keyboard.type(text);
    await page.keyboard.press(key);
  }
  await eventually(values, "1 5 3 4");
  await paste(page, "6\t7\r\n8\t9\r\n");
  await eventually(values, "1 5  3 6 7  8 9");
  await page.getByRole("group", { name: "t=2" }).getByText("Remove").click();
  await page.getByRole("group", { name: "Row 2" }).getByText("Duplicate").click();
  await eventually(values, "1  3 7 3 7  9");
  await button(page, "+ Period").click();
  await eventually(() => page.evaluate(() => document.activeElement.id), "value-1-2");
});

scenario("examples, generators and the tie rule", async (open) => {
  const page = await open();
  await button(page, "Examples").click();
  await page.getByRole("button", { name: /The log N construction/ }).click();
  await shows(page, [7, 10]);
  await known(page, /With mild ties, contingent revenue is 7/);
  await button(page, "Mild ties").click();
  await shows(page, [7, 7]);
  await eventually(() => page.url(), /ties=mild/);
  await page.getByLabel("Blocks n, slider").fill("12");
  await shows(page, ["4,095", "24,565"]);
  await says(page, /by Theorem 4\.2[^]*This is the log N game, with n = 12/);
  await page.getByLabel("Family").selectOption("No pure reply");
  await says(page, /Mixed replies\. In 1 price range the buyers reply by chance/);
});

scenario("contours: the order, the steps and a drag", async (open) => {
  const page = await open("#/?view=contours");
  await eventually(() => page.locator(".ranked td:last-child").allInnerTexts(), ["16", "13", "9", "2"]);
  await button(page, "Step through the program").click();
  await says(page, /R\(2, γ\*\) = 15[^]*R\(t, γ\) is the most revenue[^]*γ\* .* no ceiling/, ".narration");
  for (let step = 0; step < 3; step += 1) await button(page, "Next").click();
  await says(page, /R\(1, γ\*\) = 32/, ".narration");
  await drag(page, page.locator(".handle").nth(2), 45);
  const dragged = Number(await cell(page, 1, 0).inputValue());
  assert.ok(dragged > 11 && dragged < 17, `${dragged}`);
  await page.getByLabel("Value of Buyer 2, t=1").focus();
  for (let presses = 1; presses <= 8; presses += 1) {
    await page.keyboard.press("ArrowUp");
    await eventually(() => page.locator(".ranked input:focus").inputValue(), String(dragged + presses));
  }
  assert.equal(await cell(page, 1, 0).inputValue(), String(dragged + 8));
});

scenario("a long run shows progress beside the preannounced result, and can be stopped or replaced", async (open) => {
  const page = await open(...HELD);
  await page.getByRole("progressbar").waitFor();
  await says(page, /Preannounced pricing earns \d.* Solving contingent/, ".headline");
  await button(page, "Stop").click();
  await says(page, /Contingent pricing was stopped/);
  await button(page, "Run again").click();
  await page.getByRole("progressbar").waitFor();
  await page.getByLabel("Family").evaluate((select) => (select.closest("details").open = true));
  await page.getByLabel("Family").selectOption("Two buyers");
  await shows(page, [32, 34]);
});

scenario("a worker that dies is reported and restarted", async (open) => {
  const page = await open("", { expectErrors: true });
  await known(page, /In every pure equilibrium[^]*Verified/);
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      self.onmessage = () => {
        throw new Error("dead");
      };
    });
  }
  await cell(page, 0, 0).fill("25");
  await says(page, /worker died and was restarted/);
  await shows(page, [40, 40]);
});

scenario("all zeros, one period and one buyer draw without fault", async (open) => {
  for (const [values, revenue] of [[[[0, 0], [0, 0]], 0], [[[5]], 5], [[["1e90", "1e-90"]], "≈1.000e90"]]) {
    const page = await open(linkTo({ values }));
    await shows(page, [revenue, revenue]);
    await follow(page, "Contours");
    await page.getByRole("img", { name: /contours?, each/ }).waitFor();
  }
});

scenario("long values are not cut off, a new name starts no solve, and a new game drops the old moves", async (open) => {
  const page = await open(linkTo({ values: [[1200000, 129.99]], storage: 100000 }));
  assert.deepEqual(await page.locator(".builder input.number:visible").evaluateAll((all) => all.filter((input) => input.scrollWidth > input.clientWidth).map((input) => input.value)), []);

  const slow = await open(...HELD);
  await button(slow, "Stop").click();
  await slow.getByLabel("Title").fill("Renamed");
  await says(slow, /Contingent pricing was stopped/, ".results:not(.stale) h2");

  const played = await open("#/?view=play&prices=10_4_");
  await choose(played, "Examples", "Step demand");
  await eventually(() => new URL(played.url()).hash.includes("prices="), false);
});

scenario("a generated game has one storage slider, which its other sliders respect, and the concave example solves", async (open) => {
  const page = await open();
  await choose(page, "Examples", "Random, many buyers");
  await page.getByLabel("Storage cost", { exact: true }).fill("3");
  await page.getByLabel("Seed, slider").fill("5");
  await eventually(() => gameIn(page.url()).storage, "3");
  assert.equal(await page.getByLabel("Storage cost, slider").count(), 1);
  await choose(page, "Examples", "Concave storage");
  await says(page, /^Both policies earn \d/, ".results:not(.stale) .headline");
});
