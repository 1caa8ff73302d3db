import assert from "node:assert/strict";
import { TWO_BUYERS, button, cell, choose, clipboard, download, eventually, follow, gameIn, holds, linkTo, paste, says, scenario, shows } from "./support.js";

async function type(box, text) {
  await box.selectText();
  await box.pressSequentially(text);
}

async function shared(page) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await button(page, "Share").click();
  await says(page, /Link copied/, "dialog");
  await page.keyboard.press("Escape");
  return clipboard(page);
}

const titleOf = (page) => page.locator("#title").inputValue();

scenario("a long decimal stays one in the results, a link, a file and a reload", async (open) => {
  const page = await open(linkTo({ values: [[1]] }));
  await type(cell(page, 0, 0), "2.9999999");
  await shows(page, ["≈3.00", "≈3.00"]);
  await holds(await open(new URL(await shared(page)).hash), 0, 0, "2.9999999");
  assert.match((await download(page, () => choose(page, "Export", "Game file"))).bytes.toString(), /"2\.9999999"/);
  assert.match((await download(page, () => choose(page, "Export", "Results as JSON"))).bytes.toString(), /"revenue":"29999999\/10000000"/);
  await type(page.locator("#storage-0"), "1/4");
  await eventually(async () => gameIn(page.url()).storage, "0.25");
  await page.reload();
  await holds(page, 0, 0, "2.9999999");
  assert.equal(await page.locator("#storage-0").inputValue(), "1/4");
});

scenario("an entry that is not valid leaves none of itself in the game", async (open) => {
  const page = await open();
  await page.getByText("More settings").click();
  await button(page, "How many").click();
  for (const [id, text] of [["value-0-0", "1,500"], ["value-1-1", "25x"], ["storage-0", "3/0"], ["ordering-cost", "2,000"], ["count-0", "2.5"]]) {
    await type(page.locator(`#${id}`), text);
    await page.locator("#fault").waitFor();
    const { values, storage, ...others } = gameIn(await shared(page));
    assert.deepEqual([values, storage, others.counts, others.ordering_cost], [[["17", "15"], ["10", "4"]], "1", undefined, undefined], id);
    await says(page, /Revenue\s+32\s+34/, ".results.stale[aria-busy=false]");
    await button(page, "Undo").click();
  }
});

scenario("number fields take a decimal comma, and ask where it could mark thousands", async (open) => {
  const page = await open(linkTo({ values: [[1]] }));
  const spellings = [["2,5", "2.5"], ["0,125", "0.125"], ["1.125", "≈1.13"], ["1234,567", "≈1,234.57"], ["1.234,5", "1,234.5"], ["1,234.5", "1,234.5"], ["1,500,000", "1,500,000"], ["1,5/2", "0.75"]];
  for (const [text, revenue] of spellings) {
    await cell(page, 0, 0).fill(text);
    await shows(page, [revenue, revenue]);
  }
  for (const text of ["1,2,3", "12,34.5", "1.2.3"]) {
    await cell(page, 0, 0).fill(text);
    await says(page, `Buyer 1, period 1: "${text}" is not a number; write it like 12, 2.75 or 1/3.`, "#fault");
  }
  for (const [text, answer, revenue] of [["1,500", "1500", "1,500"], ["1,500", "1.5", "1.5"], ["1.200", "1200", "1,200"]]) {
    await cell(page, 0, 0).fill(text);
    await says(page, /could be 1\.[25] or 1[25]00/, "#fault");
    await button(page, `Use ${answer}`).click();
    await shows(page, [revenue, revenue]);
  }
});

scenario("so do the fields outside the table", async (open) => {
  const page = await open("#/?view=explore");
  await page.getByLabel("To", { exact: true }).fill("2,000");
  await button(page, "Use 2").click();
  await button(page, "Open the game at 0.1").waitFor();

  await follow(page, "Strategy");
  await page.getByLabel("Another price").fill("9,500");
  await page.keyboard.press("Enter");
  await button(page, "Use 9.5").click();
  await says(page, /t=1: price 9\.5/, ".timeline");

  await follow(page, "Play");
  await page.getByLabel("Price in t=1").fill("16,5");
  await button(page, "Announce these prices").click();
  await says(page, /You earn 16\.5/, ".view");

  await follow(page, "Contours");
  const box = page.getByLabel("Value of Buyer 1, t=1");
  await type(box, "2,500");
  await box.press("Enter");
  await says(page, /could be 2\.5 or 2500/, ".ranked");
  await holds(page, 0, 0, "17");
  await type(box, "25,5");
  await box.press("Enter");
  await holds(page, 0, 0, "25.5");
});

scenario("a pasted block gets the question too", async (open) => {
  for (const block of ["1.200\t7", "1.200\n7"]) {
    const page = await open();
    await cell(page, 0, 0).focus();
    await paste(page, block);
    await says(page, /“1\.200” could be 1\.2 or 1200/, "dialog");
    await holds(page, 0, 0, "17");
    await button(page, "Use 1200").click();
    await holds(page, 0, 0, "1200");
  }
});

scenario("cells from a spreadsheet land on names, counts and values, and a block pasted back changes nothing", async (open) => {
  const page = await open(linkTo({ ...TWO_BUYERS, counts: [2, 1] }));
  const grid = () => page.locator(".line:not(.head) input").evaluateAll((all) => all.map((input) => input.value).join("|"));
  await page.locator("#name-0").focus();
  await page.evaluate(() => {
    const blob = (text, type) => new Blob([text], { type });
    return navigator.clipboard.write([new ClipboardItem({ "text/plain": blob("Gate 1 2\r\nBo\r\n", "text/plain"), "text/html": blob("<table><tr><td>Gate 1 2<tr><td>Bo</table>", "text/html") })]);
  });
  await page.keyboard.press("Control+v");
  await page.locator("#count-1").focus();
  await paste(page, "3\t$1,200.50\n\t\n5\t7");
  const pasted = "Gate 1 2|2|17|15|Bo|3|1200.5|4||||||5|7|";
  await eventually(grid, pasted);

  await page.locator("#count-0").click();
  await cell(page, 3, 1).click({ modifiers: ["Shift"] });
  await page.keyboard.press("Control+c");
  await page.keyboard.press("Delete");
  await holds(page, 0, 0, "");
  await page.locator("#count-0").click();
  await page.keyboard.press("Control+v");
  await eventually(grid, pasted);
});

scenario("Escape takes back an entry for good, and then leaves the table", async (open) => {
  const page = await open();
  for (const text of ["25", "x"]) {
    await type(cell(page, 0, 0), text);
    await page.keyboard.press("Escape");
    await holds(page, 0, 0, "17");
    await shows(page, [32, 34]);
  }
  assert.equal(await page.evaluate(() => document.activeElement.id), "value-0-0");
  await page.keyboard.press("Escape");
  await eventually(() => page.evaluate(() => document.activeElement.textContent), "+ Buyer");
  await page.reload();
  await holds(page, 0, 0, "17");
  assert.equal(await titleOf(page), "Two buyers");
});

scenario("a block is selected by keys or mouse, and copied, cut and pasted back", async (open) => {
  const page = await open(linkTo({ values: [[1.125, 2, 3], [4, 0, 6], [7, 8, 9]] }));
  const copies = async (key, expected) => {
    await page.keyboard.press(key);
    await eventually(() => clipboard(page), expected);
  };
  await cell(page, 0, 0).focus();
  for (const key of ["Shift+ArrowRight", "Shift+ArrowDown"]) await page.keyboard.press(key);
  await copies("Control+c", "1.125\t2\n4\t0");
  await cell(page, 2, 2).click();
  await page.keyboard.press("Control+v");
  await holds(page, 2, 2, "1.125");
  await holds(page, 3, 2, "4");

  await cell(page, 0, 1).click();
  await cell(page, 1, 2).click({ modifiers: ["Shift"] });
  await copies("Control+x", "2\t3\n0\t6");
  await holds(page, 1, 2, "");

  await cell(page, 1, 0).hover();
  await page.mouse.down();
  await cell(page, 2, 1).hover();
  await page.mouse.up();
  await button(page, "Copy block").click();
  await eventually(() => clipboard(page), "4\t0\n7\t8");
});

scenario("an example's title goes when it becomes another game, and the user's own stays", async (open) => {
  const page = await open(linkTo({ title: "Two buyers", ...TWO_BUYERS }));
  await page.locator("#name-0").fill("Ada");
  assert.equal(await titleOf(page), "Two buyers");
  await cell(page, 0, 0).fill("25");
  await eventually(() => titleOf(page), "");

  await choose(page, "Examples", "The log N construction");
  await eventually(() => titleOf(page), "Log N, n = 3");
  await button(page, "+ Period").click();
  await eventually(() => titleOf(page), "");
  assert.equal(await page.getByLabel("Blocks n, slider").count(), 0);

  await page.locator("#title").fill("Two buyers");
  await page.reload();
  await cell(page, 0, 0).fill("5");
  await eventually(async () => gameIn(page.url()).values[0][0], "5");
  assert.equal(await titleOf(page), "Two buyers");
});

scenario("a generator's error stands beside its box, and goes with its cause", async (open) => {
  const page = await open();
  await choose(page, "Examples", "The log N construction");
  const [box, slider] = [page.getByLabel("Blocks n", { exact: true }), page.getByLabel("Blocks n, slider")];
  const mends = [() => box.press("Escape"), () => box.fill("3"), () => slider.fill("2"), () => choose(page, "Examples", "Two buyers")];
  for (const mend of mends) {
    await box.fill("99");
    await box.press("Enter");
    await says(page, /Blocks n: "99" is not a whole number from 1 to 16/, "[aria-label=Generator]");
    assert.equal(await page.locator(".banner").count(), 0);
    await mend();
    await page.locator(".fault").waitFor({ state: "detached" });
  }
});
