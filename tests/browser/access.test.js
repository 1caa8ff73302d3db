import assert from "node:assert/strict";
import { PHONE, button, cell, eventually, says, scenario, shows, verified } from "./support.js";

scenario("Tab reaches every control with a visible ring, and each chart has a summary and a table", async (open) => {
  const page = await open();
  await verified(page);
  const reached = [];
  do {
    await page.keyboard.press("Tab");
    const [name, ring] = await page.evaluate(() => [document.activeElement.ariaLabel ?? document.activeElement.textContent, getComputedStyle(document.activeElement).outlineStyle]);
    assert.equal(ring, "solid", name);
    reached.push(name);
  } while (reached.length < 80 && reached.at(-1) !== "Menu of the chart: Who gets what");
  for (const name of ["File", "Share", "Buyer 2, period 2", "Storage cost", "More settings", "Explore", "Menu of the chart: Prices"]) assert.ok(reached.includes(name), name);
  assert.equal(await page.locator(".headline").getAttribute("aria-live"), "polite");
  await page.getByRole("img", { name: /Preannounced prices: 17, 15\. Contingent prices: 10, 4/ }).waitFor();
  await button(page, "Menu of the chart: Prices").press("Enter");
  await button(page, "Show the data").press("Enter");
  await says(page, /t=1\s+17\s+10/, "dialog");
  await page.keyboard.press("Escape");
  await eventually(() => page.evaluate(() => document.activeElement.ariaLabel), "Menu of the chart: Prices");
});

scenario("a finger can drag a value and change the view", async (open) => {
  const page = await open("", PHONE);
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
