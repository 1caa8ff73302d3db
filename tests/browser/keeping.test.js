import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./host.js";
import { button, cell, choose, eventually, follow, holds, known, linkTo, newTab, says, scenario, shows, site } from "./support.js";

const released = (name) => readFileSync(join(ROOT, "tests/data/version-1", name), "utf8").trim();

scenario("work survives a reload and a closed tab, half-typed entries too", async (open) => {
  const page = await open();
  await cell(page, 0, 0).fill("25");
  await cell(page, 1, 1).fill("1/");
  await page.reload();
  await holds(page, 1, 1, "1/");
  const tab = await newTab(page, "#/model");
  await page.close();
  await tab.getByRole("link", { name: "Workbench" }).click();
  await holds(tab, 0, 0, "25");
  await holds(tab, 1, 1, "1/");
});

scenario("a reload returns to what was on screen when the address lags behind it, and a link still wins", async (open) => {
  const link = linkTo({ values: [[5]] });
  const prepare = () => Object.assign(history, { pushState() {}, replaceState() {} });
  const page = await open(link, { prepare });
  await cell(page, 0, 0).fill("25");
  await page.reload();
  await holds(page, 0, 0, "25");
  await follow(page, "Model");
  await says(page, /Corrections to the paper/);
  await page.reload();
  await says(page, /Corrections to the paper/);

  await page.goto("about:blank");
  await page.goto(site.host.url + link);
  await holds(page, 0, 0, "5");
});

scenario("neither a link, nor an example, nor another tab destroys a draft", async (open) => {
  const page = await open();
  await page.locator("#title").fill("Mine");
  const twin = await newTab(page);
  await eventually(() => twin.locator("#title").inputValue(), "Mine");
  await cell(page, 0, 0).fill("25");
  // A browser passes one tab's storage on to another only after a moment.
  await eventually(() => twin.evaluate(() => Object.values(localStorage).join()), /"25"/);
  await twin.locator("#title").fill("Twin");
  const linked = await newTab(page, linkTo({ values: [[5]], title: "Linked" }));
  await shows(linked, [5, 5]);
  await says(linked, /Your own draft is safe/);
  await cell(linked, 0, 0).fill("6");
  await choose(linked, "Examples", "No pure reply");
  await choose(linked, "File", "Saved games");
  await eventually(async () => (await linked.locator(".saved tbody th").allInnerTexts()).sort(), ["Linked", "Mine", "No pure reply", "Twin"]);
  await button(linked, "Open Mine").click();
  await shows(linked, [40, 40]);
});

scenario("a named game stays as it was saved until it is deleted", async (open) => {
  const page = await open();
  await cell(page, 0, 0).fill("25");
  await choose(page, "File", "Saved games");
  await page.getByLabel("Name", { exact: true }).fill("Week 3");
  await page.keyboard.press("Enter");
  await says(page, /Saved as Week 3/, "dialog");
  for (let round = 0; round < 2; round += 1) {
    await button(page, "Open Week 3").click();
    await holds(page, 0, 0, "25");
    await cell(page, 0, 0).fill("1");
    await page.reload();
    await choose(page, "File", "Saved games");
  }
  await button(page, "Delete: Week 3").click();
  await button(page, "Delete for good: Week 3").click();
  await button(page, "Open Week 3").waitFor({ state: "detached" });
});

scenario("blocked or full storage is reported, and the page goes on", async (open) => {
  const block = () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("", "SecurityError");
      },
    });
  const fill = () => {
    for (let size = 1 << 23, key = 0; size > 0; key += 1) {
      try {
        localStorage.setItem(`other ${key}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  };
  for (const [prepare, pattern] of [[block, /blocks storage/], [fill, /storage is full/]]) {
    const page = await open("", { prepare });
    await cell(page, 0, 0).fill("25");
    await says(page, pattern, ".banner");
    await shows(page, [40, 40]);
    await choose(page, "File", "Saved games");
    await button(page, "Save this game").click();
    await says(page, new RegExp(`${pattern.source}.*Nothing was saved`), "dialog");
  }
});

scenario("version 1 links and saved games open whole, and unreadable entries are left alone", async (open) => {
  const fields = (page) => page.locator(".builder input:not([type=range])").evaluateAll((inputs) => inputs.map((input) => input.value).join("|"));
  const whole = "Café|May|June|Hôtel|3|17|1/3|||2.75||1|1.5||0.25|0.1";
  const linked = await open(released("link.txt"));
  await eventually(() => fields(linked), whole);
  await says(linked, /Strategy/, ".tabs [aria-current]");
  await known(linked, /tie rule/);
  await says(linked, "Mild ties", ".how-known [aria-pressed=true]");

  const stored = { ...JSON.parse(released("local-storage.json")), "stockpile.saved.Later": '{"version":99}' };
  const page = await open("", { prepare: `if (location.host && !localStorage.length) Object.assign(localStorage, ${JSON.stringify(stored)})` });
  await eventually(() => fields(page), whole.replace("1/3", "1/"));
  await choose(page, "File", "Saved games");
  await says(page, /cannot read, and leaves alone: 1/, "dialog");
  await button(page, "Open Week 3").click();
  await eventually(() => fields(page), whole);
  assert.equal(await page.evaluate(() => localStorage["stockpile.saved.Later"]), '{"version":99}');
});
