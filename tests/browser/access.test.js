import assert from "node:assert/strict";
import { join } from "node:path";
import axe from "axe-core";
import { ROOT } from "./host.js";
import { button, cell, choose, eventually, linkTo, says, scenario, shows, table } from "./support.js";

const STANDARDS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** Each view's fragment, and something that shows once it is whole. */
const VIEWS = [
  ["#/", "text=Verified"],
  ["#/?view=contours", ".ranked"],
  ["#/?view=contours&step=3", "text=Backwards"],
  ["#/?view=strategy", ".timeline"],
  ["#/?view=play", "text=You earn"],
  ["#/?view=explore", "text=21 of 21"],
  ["#/?view=explore&part=search&games=200", "text=Tried 200"],
  ["#/?view=explore&part=divisible", "text=At k = 20"],
  ["#/model", "text=Corrections to the paper"],
  ["#/nowhere", "text=no such page"],
  ...["market?step=2", "commitment?step=8", "surprise?step=6", "harmonic?step=2", "log-n?n=6", "bound?step=2", "reverse?step=2", "divisible?step=5", "concave?step=2"].map((scene) => [`#/lecture/${scene}`, ".stage canvas"]),
  [linkTo({ values: [[0, 15, 19], [0, 5, 24], [6, 4, 10]], storage: 1 }), "text=Restricted."],
  [linkTo({ values: table(3, 3), storage: ["1/3", 1], ordering_cost: 1 }), "text=Verified"],
  [linkTo({ values: table(30, 30) }), "text=hit a limit"],
];

async function violations(page, where) {
  const found = await page.evaluate((values) => window.axe.run({ runOnly: { type: "tag", values }, resultTypes: ["violations"] }), STANDARDS);
  const sideways = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
  const listed = found.violations.flatMap((rule) => rule.nodes.slice(0, 2).map((node) => `${where}: ${rule.id} at ${node.html.slice(0, 120)}`));
  return sideways ? [...listed, `${where}: scrolls sideways`] : listed;
}

const SCREENS = [
  ["light", { viewport: { width: 1366, height: 768 } }],
  ["dark", { viewport: { width: 1366, height: 768 } }],
  ["light", { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true }],
];

for (const [colorScheme, screen] of SCREENS) {
  scenario(`axe finds no WCAG 2.2 AA violation: ${colorScheme}, ${screen.viewport.width} wide`, async (open) => {
    const [page, found] = [await open("", { colorScheme, prepare: axe.source, ...screen }), []];
    const inspect = async (where, ready) => {
      await page.locator(ready).first().waitFor();
      found.push(...(await violations(page, where)));
    };
    const dialogs = [
      ["examples", () => button(page, "Examples").click(), ".items"],
      ["paste", () => choose(page, "File", "Paste a table"), "dialog"],
      ["data", () => page.locator(".view").getByRole("button", { name: /^Data/ }).first().click(), "dialog table"],
      ["preview", () => page.locator("input[type=file]").setInputFiles(join(ROOT, "tests/data/tables/european.csv")), "dialog table"],
      ["bad cell", () => cell(page, 0, 0).fill("x"), "#fault"],
      ["saved", () => choose(page, "File", "Saved games"), "dialog table"],
    ];
    for (const [where, act, ready] of dialogs) {
      await act();
      await inspect(where, ready);
      await page.keyboard.press("Escape");
    }
    await button(page, "Undo").click();
    for (const [fragment, ready] of VIEWS) {
      await page.evaluate((fragment) => (location.hash = fragment), fragment);
      await page.locator(".stale").waitFor({ state: "detached" });
      await inspect(fragment.slice(0, 50), ready);
    }
    await page.evaluate(() => (location.hash = "#/lecture"));
    await button(page, "QR code and embed").click();
    await inspect("room", ".qr");
    assert.deepEqual(found, []);
  });
}

scenario("Tab reaches every control with a visible ring, and each chart has a summary and a table", async (open) => {
  const page = await open();
  await says(page, /Verified/);
  const reached = [];
  do {
    await page.keyboard.press("Tab");
    const [name, ring] = await page.evaluate(() => [document.activeElement.ariaLabel ?? document.activeElement.textContent, getComputedStyle(document.activeElement).outlineStyle]);
    assert.equal(ring, "solid", name);
    reached.push(name);
  } while (reached.length < 80 && reached.at(-1) !== "SVG of the chart: Who gets what");
  for (const name of ["File", "Share", "Buyer 2, period 2", "Storage cost", "More costs", "Explore", "Data of the chart: Prices"]) assert.ok(reached.includes(name), name);
  assert.equal(await page.locator(".verdict h2").getAttribute("aria-live"), "polite");
  await page.getByRole("img", { name: /Preannounced prices: 17, 15\. Contingent prices: 10, 4/ }).waitFor();
  await button(page, "Data of the chart: Prices").press("Enter");
  await says(page, /t=1\s+17\s+10/, "dialog");
  await page.keyboard.press("Escape");
  await eventually(() => page.evaluate(() => document.activeElement.ariaLabel), "Data of the chart: Prices");
});

scenario("a finger can drag a value and change the view", async (open) => {
  const page = await open("", SCREENS[2][1]);
  await page.getByRole("link", { name: "Contours" }).tap();
  await shows(page, [32, 34]);
  const dot = page.locator(".handle").nth(2);
  await dot.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await dot.boundingBox();
  const session = await page.context().newCDPSession(page);
  for (const [type, rise] of [["touchStart", 0], ["touchMove", 20], ["touchMove", 40], ["touchEnd"]]) {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: rise === undefined ? [] : [{ x: x + width / 2, y: y + height / 2 - rise }] });
  }
  await eventually(async () => Number(await cell(page, 1, 0).inputValue()) > 11, true);
});
