// The built page: its weight, and how soon it answers a drag.
import { gzipped, serve, siteFiles } from "../tests/browser/host.js";
import { heading, judged, row, time } from "./report.js";
import { browser } from "./runners.js";

const FRAME = 1 / 60;
const MOVES = 120;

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
  const host = await serve();
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(host.url);
  await page.getByText("earns 2 more").waitFor();
  const [first, all] = [gzipped([...new Set(host.served)]), gzipped(siteFiles())];
  row("Gzipped, up to the first solved example", judged(`${Math.round(first / 1000)} kB`, first <= 500_000), "500 kB");
  row("Gzipped, the whole site", judged(`${Math.round(all / 1000).toLocaleString("en")} kB`, all <= 1_200_000), "1,200 kB");

  await page.getByRole("link", { name: "Contours" }).click();
  const box = await page.locator(".handle").nth(2).boundingBox();
  if (!box) throw new Error("There is no value to drag.");
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.evaluate(watchDrag, MOVES);
  for (let move = 0; move < MOVES; move += 1) {
    await page.mouse.move(x, y - 20 * (1 + (move % 3)));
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
