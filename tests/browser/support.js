import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { deflateSync, inflateSync } from "node:zlib";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { launchChromium, serve } from "./host.js";
import { STEADY_OPTIONS, STEADY_SCRIPT } from "./steady.js";

export const site = {};

/** Only a test that fails waits this long. */
export const PATIENCE_MS = 1000 * Number(process.env.PATIENCE ?? 120);

before(async () => {
  site.host = await serve();
  site.browser = await launchChromium();
});

after(async () => {
  await site.browser?.close();
  site.host.close();
});

/**
 * A test with `open(fragment, options)`, which gives a page in a clean profile. The test fails if a
 * page throws or asks another origin for anything.
 */
export function scenario(name, body) {
  test(name, async () => {
    const contexts = [];
    const faults = [];
    const open = async (fragment = "", { prepare, host = site.host, expectErrors, waitUntil, ...options } = {}) => {
      const context = await site.browser.newContext({
        ...DESKTOP,
        ...STEADY_OPTIONS,
        permissions: ["clipboard-read", "clipboard-write"],
        reducedMotion: "reduce",
        serviceWorkers: "block",
        ...options,
      });
      contexts.push(context);
      context.setDefaultTimeout(PATIENCE_MS);
      context.on("weberror", (error) => expectErrors || faults.push(error.error().message));
      context.on("request", (request) => request.url().includes(new URL(host.url).origin) || faults.push(request.url()));
      await context.addInitScript(STEADY_SCRIPT);
      if (prepare) await context.addInitScript(prepare);
      const page = await context.newPage();
      await page.goto(host.url + fragment, { waitUntil });
      if (!expectErrors) await page.locator("#splash").waitFor({ state: "detached" });
      return page;
    };
    try {
      await body(open);
      assert.deepEqual(faults, []);
    } finally {
      await Promise.all(contexts.map((context) => context.close()));
    }
  });
}

/** Another tab of the same browser. */
export async function newTab(page, fragment = "") {
  const tab = await page.context().newPage();
  await tab.goto(site.host.url + fragment);
  return tab;
}

/** Waits until `read()` gives `expected`, a value or a pattern. */
export async function eventually(read, expected) {
  for (const start = performance.now(); ; ) {
    try {
      const actual = await read();
      return expected instanceof RegExp ? assert.match(actual, expected) : assert.deepEqual(actual, expected);
    } catch (error) {
      if (performance.now() - start > PATIENCE_MS || error.name === "TimeoutError") throw error;
      await pause(25);
    }
  }
}

export const says = (page, pattern, selector = "body") => eventually(() => page.locator(selector).first().innerText(), pattern);

/** Waits for a row of the results table to be current and to hold these figures. */
export function shows(page, figures, label = "Revenue") {
  const row = page.locator(".results:not(.stale) .totals tr", { has: page.getByRole("rowheader", { name: label }) });
  return eventually(() => row.locator("td").allInnerTexts(), figures.map(String));
}

/** Waits for the checker's word on the contingent column. */
export const verified = (page) => says(page, "verified", ".results:not(.stale) [data-status=contingent]");

/** Opens "How this is known", and waits for it to say so. */
export async function known(page, pattern) {
  await page.locator(".how-known").evaluate((details) => (details.open = true));
  await says(page, pattern, ".how-known");
}

/** Chooses from the menu of the first chart whose title starts so. */
export async function chartMenu(page, title, item) {
  await page.getByRole("button", { name: `Menu of the chart: ${title}` }).first().click();
  await button(page, item).click();
}

export const cell = (page, row, period) => page.locator(`#value-${row}-${period}`);
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const follow = (page, name) => page.getByRole("link", { name, exact: true }).click();
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export async function choose(page, menu, item) {
  const folded = page.locator(".more-tools[aria-expanded=false]");
  if (await folded.isVisible()) await folded.click();
  await button(page, menu).click();
  await page.locator(".items button", { hasText: item }).first().click();
}

/** The workbench's fragment for a game, written here from the documented format. */
export function linkTo(game, settings = "") {
  const token = deflateSync(JSON.stringify({ version: 1, market: "multi", ...game })).toString("base64url");
  return `#/?g=1.${token}${settings && "&"}${settings}`;
}

export async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("Control+v");
}

export async function download(page, act) {
  const [file] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

export const pick = (page, file) => page.locator("input[type=file]").setInputFiles(file);
export const textFile = (name, contents) => ({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
export const holds = (page, row, period, text) => eventually(() => cell(page, row, period).inputValue(), text);
export const goTo = (page, fragment) => page.evaluate((fragment) => (location.hash = fragment), fragment);

/** The game file in a link, read here from the documented format. */
export const gameIn = (address) => JSON.parse(inflateSync(Buffer.from(address.match(/g=1\.([\w-]+)/)[1], "base64url")));

export const DESKTOP = { viewport: { width: 1366, height: 768 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const TWO_BUYERS = { values: [[17, 15], [10, 4]], storage: 1 };

export async function drag(page, handle, pixelsUp) {
  const box = await handle.boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y - pixelsUp, { steps: 6 });
  await page.mouse.up();
}

/** A table of positive values with few ties. */
export const table = (rows, periods) =>
  Array.from({ length: rows }, (_, row) => Array.from({ length: periods }, (_, period) => 1 + ((row * 37 + period * 53 + row * period * 11) % 97)));

/**
 * Options for `open` under which a job runs for as long as a test likes. Of each job whose JSON matches `pattern`, the
 * page hears the first `findings` results and some progress. The rest waits for `release(page)`.
 */
export const holding = (pattern, findings = 0) => ({ prepare: `(${holdJobs})(${pattern}, ${findings})` });
export const release = (page) => page.evaluate(() => window.release());

/** Runs in the page. It also lists in `window.asked` every job that is sent to a solver, with the worker that gets it. */
function holdJobs(pattern, findings) {
  let [held, isHolding, workers] = [[], true, 0];
  window.asked = [];
  window.release = () => {
    isHolding = false;
    for (const send of held.splice(0)) send();
  };
  window.Worker = class extends Worker {
    #id = workers++;
    #allowed = Infinity;
    #hear = (data) => this.dispatchEvent(new MessageEvent("message", { data }));
    #isEnded = false;

    constructor(...options) {
      super(...options);
      this.addEventListener("message", (event) => {
        if (!isHolding || !event.isTrusted || event.data === '"Started"') return;
        if (this.#allowed > 0 && !(this.#allowed < Infinity && event.data.startsWith('{"Done"'))) {
          this.#allowed -= Number(event.data.startsWith?.('{"Found"') ?? 0);
          return;
        }
        event.stopImmediatePropagation();
        held.push(() => this.#isEnded || this.#hear(event.data));
        this.#hear('{"Progress":0.5}');
      });
    }

    postMessage(message) {
      if (typeof message === "string") {
        window.asked.push({ ...JSON.parse(message), worker: this.#id });
        this.#allowed = pattern.test(message) ? findings : Infinity;
      }
      super.postMessage(message);
    }

    terminate() {
      this.#isEnded = true;
      super.terminate();
    }
  };
}

/** A game whose contingent pricing is solved only once it is released. */
export const HELD = [linkTo({ values: [[77, 15], [10, 4]], storage: 1 }), holding(/77.*"Solve":"contingent"/)];

/** Answers an exercise, and waits for its mark. */
export async function answer(page, number, typed, mark) {
  const exercise = page.locator(".exercise").nth(number - 1);
  for (const [index, text] of typed.entries()) await exercise.locator("input").nth(index).fill(text);
  await exercise.getByRole("button", { name: "Check" }).click();
  await eventually(() => exercise.getByRole("status").innerText(), mark);
}

/** What a camera reads from the QR code on the page. */
export async function scanned(page) {
  const { data, width, height } = PNG.sync.read(await page.locator(".qr").screenshot());
  return jsQR(Uint8ClampedArray.from(data), width, height).data;
}
