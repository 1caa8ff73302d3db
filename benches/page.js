// The built page: how soon it starts, and how soon it answers a drag.
import { serve } from "../tests/browser/host.js";
import { heading, judged, row, time } from "./report.js";
import { browser } from "./runners.js";
import { visits } from "./visits.js";

const FRAME = 1 / 60;
const MOVES = 60;

/**
 * Runs in the page. For each pointer move, the seconds until the table holds the new current revenues.
 * @param {number} moves @returns {Promise<void>}
 */
async function watchDrag(moves) {
  /** @type {number[]} */
  const delays = [];
  Object.assign(window, { delays });
  let [moved, stale] = [0, false];
  addEventListener("pointermove", () => ([moved, stale] = [performance.now(), false]), true);
  const results = /** @type {Element} */ (document.querySelector(".results"));
  const observer = new MutationObserver(() => {
    const current = !results.classList.contains("stale");
    if (stale && current && delays.length < moves) delays.push((performance.now() - moved) / 1000);
    stale = !current;
  });
  observer.observe(results, { attributes: true, childList: true, subtree: true });
}

/** @returns {Promise<void>} */
export async function page() {
  heading("The page", "Figure", "Measured", "Goal");
  await visits();

  const host = await serve();
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(host.url);
  await page.getByText("earns 2 more").waitFor();
  // A value that is not whole moves in finer steps, so every move makes a game that is not yet solved.
  await page.locator("#value-1-0").fill("1.5");

  await page.getByRole("link", { name: "Contours" }).click();
  const box = await page.locator(".handle").nth(2).boundingBox();
  if (!box) throw new Error("There is no value to drag.");
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.evaluate(watchDrag, MOVES);
  for (let move = 0; move < MOVES; move += 1) {
    await page.mouse.move(x, y - 2 * (1 + move));
    await page.waitForTimeout(80);
  }
  const delays = /** @type {number[]} */ (await page.evaluate("delays")).sort((a, b) => a - b);
  if (delays.length < MOVES / 2) throw new Error(`Only ${delays.length} of ${MOVES} moves were answered.`);
  for (const [name, share] of /** @type {const} */ ([["median", 0.5], ["95th percentile", 0.95]])) {
    const delay = delays[Math.floor(delays.length * share)];
    row(`From a drag to the new results, ${name}`, judged(time(delay), delay <= 2 * FRAME), "two frames, 33 ms");
  }
  await page.close();
  host.close();
}
