import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./host.js";
import { button, cell, choose, download, eventually, holds, pick, says, scenario, textFile } from "./support.js";

const SAMPLE = readFileSync(join(ROOT, "tests/data/version-1/saved-games.json"), "utf8");

async function save(page, name) {
  await choose(page, "File", "Saved games");
  await page.getByLabel("Name", { exact: true }).fill(name);
  await page.keyboard.press("Enter");
  await says(page, /Saved as/, "dialog");
}

async function savedNames(page) {
  await choose(page, "File", "Saved games");
  await says(page, /Download all/, "dialog");
  const names = await page.locator(".saved").first().locator("tbody th").allInnerTexts();
  await page.keyboard.press("Escape");
  return names.sort();
}

scenario("saving asks the browser to keep the games, and says what it answered", async (open) => {
  for (const [granted, pattern] of [[true, /has agreed to keep them/], [false, /would not promise[^]*Safari does after seven days/]]) {
    const page = await open("", { prepare: `if (navigator.storage) navigator.storage.persist = async () => ${granted}` });
    await save(page, "Mine");
    await says(page, pattern, "dialog");
  }
});

scenario("all saved games go into one file, which brings them back and replaces none", async (open) => {
  const page = await open();
  await cell(page, 0, 0).fill("25");
  await save(page, "Week 3");
  await page.keyboard.press("Escape");
  await cell(page, 1, 1).fill("1/");
  await choose(page, "File", "Saved games");
  const file = await download(page, () => button(page, "Download all as one file").click());

  const other = await open();
  await save(other, "Week 3");
  await other.keyboard.press("Escape");
  for (const message of [/Added 2 games/, /Added 0 games.*Already there: 2/]) {
    await pick(other, textFile(file.name, file.bytes));
    await says(other, message, ".toast");
  }
  assert.deepEqual(await savedNames(other), ["Untitled game (draft)", "Week 3", "Week 3 (2)"]);
  await choose(other, "File", "Saved games");
  await button(other, "Open Untitled game (draft)").click();
  await holds(other, 0, 0, "25");
  await holds(other, 1, 1, "1/");
});

scenario("a version 1 file of saved games opens as editors save it, and a damaged one adds nothing", async (open) => {
  const pretty = JSON.stringify(JSON.parse(SAMPLE), null, 2).replaceAll("\n", "\r\n");
  for (const bytes of [SAMPLE, `\ufeff${pretty}`, Buffer.from(`\ufeff${pretty}`, "utf16le")]) {
    const page = await open();
    await pick(page, textFile("saved.json", bytes));
    await eventually(() => savedNames(page), ["Café (draft)", "Week 3"]);
  }
  const page = await open();
  for (const [text, reason] of [[SAMPLE.slice(0, -40), /EOF/], [SAMPLE.replace(/(.*)\[17,/s, "$1[-17,"), /game 2: row 1, period 1/], [SAMPLE.replace("1", "2"), /version 2/]]) {
    await pick(page, textFile("saved.json", text));
    await says(page, new RegExp(`saved.json could not be restored: .*${reason.source}`), ".banner");
  }
  assert.deepEqual(await savedNames(page), []);
});
