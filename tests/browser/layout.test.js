import assert from "node:assert/strict";
import { illegible, recordCanvases } from "./legibility.js";
import { DESKTOP, PHONE, button, cell, choose, eventually, linkTo, says, scenario, table, verified } from "./support.js";

scenario("the search for text that is cut off or covered finds it", async (open) => {
  const page = await open("", { prepare: recordCanvases });
  await verified(page);
  await page.addStyleTag({ content: ".figures { width: 9em; overflow: hidden; } .tabs a { margin-right: -3em; } .line .number { width: 1em !important; }" });
  await page.locator(".view canvas").first().evaluate((canvas) => {
    const context = canvas.getContext("2d");
    for (const text of ["Contingent", "Second"]) context.fillText(text, 800, 800);
    context.strokeStyle = "#b9460a";
    context.beginPath();
    context.moveTo(0, 800);
    context.lineTo(2000, 800);
    context.stroke();
  });
  const found = (await page.evaluate(illegible)).join("\n");
  for (const fault of [/"34" is cut off/, /"Contours" overlaps "Compare"/, /"17" is cut off in its box/, /"Second" overlaps/, /touches a line/]) assert.match(found, fault);
});

/** Drags in steps, and gives every different set of places that the watched elements had. */
async function placesDuringDrag(page, from, steps, watched) {
  const places = () => page.locator(watched).evaluateAll((all) => all.map((element) => JSON.stringify(element.getBoundingClientRect())).join());
  const seen = new Set([await places()]);
  await page.mouse.move(...from);
  await page.mouse.down();
  for (const to of steps) {
    await page.mouse.move(...to);
    seen.add(await places());
    await page.locator(".results[aria-busy=false]").waitFor();
    seen.add(await places());
  }
  await page.mouse.up();
  return seen;
}

for (const screen of [DESKTOP, { viewport: PHONE.viewport }]) {
  scenario(`controls and tabs stay still during a drag, ${screen.viewport.width} wide`, async (open) => {
    const page = await open("", screen);
    const slide = async (label, shares) => {
      const slider = page.getByLabel(`${label}, slider`).last();
      await slider.scrollIntoViewIfNeeded();
      await page.locator(".results[aria-busy=false]").waitFor();
      const [{ x, y, width, height }, before] = [await slider.boundingBox(), await slider.inputValue()];
      const [start, ...steps] = shares.map((share) => [x + share * width, y + height / 2]);
      assert.equal((await placesDuringDrag(page, start, steps, ".tabs, input[type=range]:visible")).size, 1, label);
      assert.notEqual(await slider.inputValue(), before);
    };
    await verified(page);
    if (screen !== DESKTOP) await page.locator(".unfold").click();
    await page.getByText("More settings").click();
    await slide("Production cost", [0.02, 0.2, 0.5, 0.9]);
    await choose(page, "Examples", "The log N construction");
    await says(page, /verified \(ties matter/);
    await slide("Blocks n", [0.2, 0.02, 0.1, 0.5, 0.7]);
  });
}

scenario("the chart stays still while a value in it is dragged", async (open) => {
  const page = await open(linkTo({ values: [[0, 15, 19], [0, 5, 24], [6, 4, 10]], storage: 1 }, "view=contours"));
  await verified(page);
  const { x, y, width, height } = await page.locator(".handle").first().boundingBox();
  const [start, ...steps] = [0, 30, 60, 100].map((drop) => [x + width / 2, y + height / 2 + drop]);
  assert.equal((await placesDuringDrag(page, start, steps, ".tabs, .view canvas")).size, 1);
  await verified(page);
});

scenario("a wider window shows more periods", async (open) => {
  const inView = async (width) => {
    const page = await open(linkTo({ values: table(2, 30) }), { viewport: { width, height: 768 } });
    const edge = await page.locator(".grid").evaluate((grid) => grid.getBoundingClientRect().right);
    return () => page.locator(".head .values").evaluateAll((all, edge) => all.filter((cell) => cell.getBoundingClientRect().right <= edge).length, edge);
  };
  for (const [width, least] of [[1366, 7], [1920, 14], [2560, 20]]) {
    const count = await inView(width);
    await eventually(async () => (await count()) >= least, true);
  }
});

scenario("at 1366x768 the question, the verdict and the first charts are in view", async (open) => {
  const page = await open();
  await says(page, /worth to each buyer[^]*Does the retailer earn more/, ".introduction");
  await verified(page);
  const { y, height } = await page.locator(".view .chart").last().boundingBox();
  assert.ok(y + height <= 768, `${y + height}`);
});

scenario("on a phone the verdict is in view, and every control is a finger high", async (open) => {
  const page = await open(linkTo({ values: table(20, 2), storage: 1 }), PHONE);
  await says(page, /earns? \d/, ".headline");
  const { y, height } = await page.locator(".totals").boundingBox();
  assert.ok(y + height <= 844, `${y + height}`);

  const small = await open("", PHONE);
  await says(small, /If she waited/, ".why");
  const [why, game, tabs] = await Promise.all([".why", ".builder", ".tabs"].map((part) => small.locator(part).boundingBox()));
  assert.ok(why.y + why.height < game.y && tabs.y < 950, `${why.y}, ${tabs.y}`);
  await small.locator(".unfold").tap();
  const low = (all) => all.filter((control) => control.getBoundingClientRect().height < 43).map((control) => control.outerHTML.slice(0, 80));
  for (const view of ["Compare", "Contours", "Strategy", "Play", "Explore"]) {
    await small.getByRole("link", { name: view, exact: true }).tap();
    await small.locator(".view canvas").first().waitFor();
    assert.deepEqual(await small.locator("button:visible:not(.rounded, .term), nav a, summary, input:visible, select:visible").evaluateAll(low), [], view);
  }
});

scenario("the themes need no light-dark()", async (open) => {
  const page = await open("", { colorScheme: "dark" });
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await eventually(paper, "rgb(24, 27, 32)");
  await button(page, "Switch to the light theme").click();
  await eventually(paper, "rgb(255, 255, 255)");
  assert.doesNotMatch(await page.content(), /light-dark\(/);
});

scenario("the last of a million rows, and of a million periods, can be reached", async (open) => {
  for (const [rows, periods] of [[1_000_000, 1], [1, 1_000_000]]) {
    const page = await open(linkTo({ sparse_values: { rows, periods, entries: [[rows - 1, periods - 1, 7]] } }, "view=contours"));
    const last = cell(page, rows - 1, periods - 1);
    // Firefox lays out no more than 17.8 million pixels.
    assert.ok(await page.locator(".grid").evaluate((grid) => Math.max(grid.scrollHeight, grid.scrollWidth) < 17e6));
    await page.locator(".grid").evaluate((grid) => grid.scrollTo(grid.scrollWidth, grid.scrollHeight));
    assert.equal(await last.inputValue(), "7");
    await last.click();
    for (let line = 999_998; line >= 999_985; line -= 1) {
      await page.keyboard.press(rows > 1 ? "ArrowUp" : "ArrowLeft");
      await page.locator(rows > 1 ? `#value-${line}-0:focus` : `#value-0-${line}:focus`).waitFor();
    }
    const inFocus = () => {
      const { x, y, width, height } = document.activeElement.getBoundingClientRect();
      return document.elementFromPoint(x + width / 2, y + height / 2) === document.activeElement && document.activeElement.id;
    };
    await eventually(() => page.evaluate(inFocus), rows > 1 ? "value-999985-0" : "value-0-999985");
  }
});
