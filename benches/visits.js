// How soon a visitor sees the first solved example.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DIST, launchProfile, serve } from "../tests/browser/host.js";
import { slowLink } from "./network.js";
import { judged, row, time } from "./report.js";

const VISITORS = 5;

/** Runs in the page. Keeps the seconds from the start of the visit to the frame that shows the verdict. */
function watchForVerdict() {
  new MutationObserver((_, observer) => {
    if (!document.querySelector(".headline")?.textContent?.includes("earns 2 more")) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => Object.assign(window, { solved: performance.now() / 1000 })));
  }).observe(document, { childList: true, subtree: true, characterData: true });
}

/**
 * One visit, in a browser that starts for it.
 * @param {string} profile @param {string} url @param {{ bytes: number, isOpen: boolean }} link
 */
async function visit(profile, url, link) {
  const browser = await launchProfile(profile);
  const page = await browser.newPage();
  await page.addInitScript(watchForVerdict);
  // The browser's own start is not the page's.
  await page.waitForTimeout(2000);
  Object.assign(link, { bytes: 0, isOpen: false });
  await page.goto(url, { waitUntil: "commit" });
  const solved = Number(await (await page.waitForFunction("window.solved", null, { polling: 50 })).jsonValue());
  const { bytes } = link;
  const readable = await page.evaluate(() => performance.getEntriesByName("first-contentful-paint")[0].startTime / 1000);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  await browser.close();
  return { solved, readable, bytes };
}

/** @param {number[]} numbers @returns {number} */
const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

/** @returns {Promise<void>} */
export async function visits() {
  const { link, send } = slowLink();
  const host = await serve(DIST, "max-age=600", send);
  const [firsts, seconds] = [[], []].map(() => /** @type {Awaited<ReturnType<typeof visit>>[]} */ ([]));
  for (let visitor = 0; visitor < VISITORS; visitor += 1) {
    const profile = mkdtempSync(join(tmpdir(), "stockpile-"));
    firsts.push(await visit(profile, host.url, link));
    seconds.push(await visit(profile, host.url, link));
    rmSync(profile, { recursive: true });
  }
  host.close();

  const [first, second] = [firsts, seconds].map((all) => median(all.map(({ solved }) => solved)));
  const bytes = median(firsts.map(({ bytes }) => bytes));
  row("First visit, to readable text", time(median(firsts.map(({ readable }) => readable))), "");
  row("First visit, to the solved example", judged(time(first), first <= 2), "2 s");
  row("↳ gzipped bytes until then", judged(`${Math.round(bytes / 1000).toLocaleString("en")} kB`, bytes <= 1_200_000), "1,200 kB");
  row("Second visit, to the solved example", judged(time(second), second <= 0.5), "500 ms");
}
