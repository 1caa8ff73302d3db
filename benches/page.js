// The built page: how soon it starts, answers a drag, and marks the codes of a class.
import { TWO_BUYERS_FILE, codeOf } from "../tests/browser/codes.js";
import { serve } from "../tests/browser/host.js";
import { heading, judged, row, time } from "./report.js";
import { browser } from "./runners.js";
import { visits } from "./visits.js";

const FRAME = 1 / 60;
const [DRAGS, MOVES_A_DRAG] = [6, 10];
const CODES = 500;
/** That of the default seed. */
const DEFAULT_CLASS = "68d7c4b5e9db3036";
const MOVES = DRAGS * MOVES_A_DRAG;

/** Runs in the page. Keeps the seconds from each pointer move until the table holds the new revenues. */
function watchDrags() {
  /** @type {number[]} */
  const delays = [];
  Object.assign(window, { delays });
  let [moved, stale] = [0, false];
  addEventListener("pointermove", (event) => ([moved, stale] = [event.buttons && performance.now(), false]), true);
  addEventListener("pointerup", () => (moved = 0), true);
  const results = /** @type {Element} */ (document.querySelector(".results"));
  const observer = new MutationObserver(() => {
    const current = !results.classList.contains("stale");
    if (moved && stale && current) delays.push((performance.now() - moved) / 1000);
    stale = !current;
  });
  observer.observe(results, { attributes: true, childList: true, subtree: true });
}

/** No two students have played alike, so each code is played out or marked. @param {string} url */
async function handIns(url) {
  const students = Array.from({ length: CODES }, (_, index) => index);
  /** @type {[string, string[], string][]} */
  const classes = [
    ["plays", students.map((id) => codeOf(TWO_BUYERS_FILE, `s${id}`, "c", [`${id % 25}_${Math.floor(id / 25)}`, "1"])), "on average"],
    ["sheets", students.map((id) => codeOf(DEFAULT_CLASS, `s${id}`, "s", ["1|1|1|1|1", "2|ABCDEF", "3|9|9|9", "4|5", "5|5", "6|1|2|3"])), "Right in all"],
  ];
  for (const [kind, codes, marked] of classes) {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await page.goto(`${url}#/hand-ins`);
    await page.getByLabel("Text with codes").fill(codes.join("\n"));
    const start = performance.now();
    await page.getByRole("button", { name: "Add the codes" }).click();
    await page.getByText(marked).waitFor();
    const seconds = (performance.now() - start) / 1000;
    row(`Marking ${CODES} ${kind}`, judged(time(seconds), seconds <= 1), "1 s");
    await page.close();
  }
}

/** @returns {Promise<void>} */
export async function page() {
  heading("The page", "Figure", "Measured", "Goal");
  await visits();

  const host = await serve();
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.goto(host.url);
  await page.getByText("earns 2 more").waitFor();
  await page.getByRole("link", { name: "Contours" }).click();
  await page.evaluate(watchDrags);
  for (let drag = 1; drag <= DRAGS; drag += 1) {
    // Each drag starts from another game, so that no move finds its answer in the store.
    await page.locator("#value-1-0").fill("1");
    await page.locator("#value-1-1").fill(String(drag));
    await page.waitForTimeout(300);
    const box = await page.locator(".handle").nth(2).boundingBox();
    if (!box) throw new Error("There is no value to drag.");
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    await page.mouse.move(x, y);
    await page.mouse.down();
    for (let move = 1; move <= MOVES_A_DRAG; move += 1) {
      await page.mouse.move(x, y - 16 * move);
      await page.waitForTimeout(80);
    }
    await page.mouse.up();
  }
  const delays = /** @type {number[]} */ (await page.evaluate("delays")).sort((a, b) => a - b);
  if (delays.length < MOVES / 2) throw new Error(`Only ${delays.length} of ${MOVES} moves were answered.`);
  for (const [name, share] of /** @type {const} */ ([["median", 0.5], ["95th percentile", 0.95]])) {
    const delay = delays[Math.floor(delays.length * share)];
    row(`From a drag to the new results, ${name}`, judged(time(delay), delay <= 2 * FRAME), "two frames, 33 ms");
  }
  await page.close();
  await handIns(host.url);
  host.close();
}
