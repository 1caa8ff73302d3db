import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { DIST, ROOT, findProgram, serve, siteFiles } from "../host.js";
import { PATIENCE_MS, button, cell, choose, download, eventually, pick, says, scenario, shows, site } from "../support.js";

const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
const release = (page) => page.locator("#app").getAttribute("data-release");

/** The releases that the browser holds, oldest first. */
const stored = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));

/** Has the browser look for a new service worker, and waits for that to take over or fail. */
const update = (page) =>
  page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.getRegistration()).update();
    while (installing && !["activated", "redundant"].includes(installing.state)) await new Promise((resolve) => setTimeout(resolve, 20));
  });

async function readsATable(page) {
  await pick(page, join(ROOT, "tests/data/tables/pandas.xlsx"));
  await says(page, /3 buyers and 2 periods/, "dialog");
  await button(page, "Close").click();
}

/** The site as a later release: every hashed name differs, and the old files are gone. */
function laterRelease(mark) {
  const folder = mkdtempSync(join(tmpdir(), "stockpile-"));
  const hashes = [...readFileSync(join(DIST, "index.html"), "utf8").matchAll(/(?:-|release=")([0-9a-f]{12,})/g)].map((match) => match[1]);
  const rename = (text) => [...new Set(hashes)].reduce((text, hash) => text.replaceAll(hash, mark + hash.slice(1)), text);
  for (const name of readdirSync(DIST)) cpSync(join(DIST, name), join(folder, rename(name)), { recursive: true });
  for (const name of ["index.html", "service-worker.js"]) writeFileSync(join(folder, name), rename(readFileSync(join(DIST, name), "utf8")));
  return folder;
}

scenario("the first example fetches each file once, and its wasm is compiled as it streams", async (open) => {
  const count = () => {
    window.streamed = 0;
    for (const name of ["compileStreaming", "instantiateStreaming"]) {
      const original = WebAssembly[name];
      WebAssembly[name] = (...given) => ((window.streamed += 1), original(...given));
    }
  };
  site.host.served.length = 0;
  const page = await open("", { prepare: count });
  await shows(page, [32, 34]);
  const first = site.host.served.filter((name) => name !== "service-worker.js");
  assert.deepEqual(first, [...new Set(first)]);
  assert.deepEqual([first.filter((name) => name.endsWith(".wasm")).length, await page.evaluate(() => window.streamed)], [2, 2]);
});

scenario("a host that does not know the type of wasm will do", async (open) => {
  const host = await serve(DIST, "no-store", (response, body) => {
    if (response.getHeader("content-type") === "application/wasm") response.setHeader("content-type", "application/octet-stream");
    response.end(body);
  });
  try {
    const page = await open("", { host });
    await shows(page, [32, 34]);
    await readsATable(page);
  } finally {
    host.close();
  }
});

scenario("something is painted before the wasm, and a failure to start is explained", async (open) => {
  const stall = () => void (window.fetch = () => new Promise(() => {}));
  await says(await open("", { prepare: stall, expectErrors: true, waitUntil: "commit" }), /buyers who can stockpile[^]*Loading the solver/);
  await says(await open("", { prepare: () => delete window.WebAssembly, expectErrors: true }), /needs WebAssembly/);
  await says(await open("", { prepare: () => void (window.fetch = () => Promise.reject(new TypeError())), expectErrors: true }), /could not be loaded/);
});

scenario("a cut-off download is explained", async (open) => {
  const host = await serve(laterRelease("x"));
  try {
    truncateSync(join(host.folder, readdirSync(host.folder).find((name) => name.endsWith(".wasm"))), 100_000);
    await says(await open("", { host, expectErrors: true }), /could not be loaded/);
  } finally {
    host.close();
    rmSync(host.folder, { recursive: true });
  }
});

scenario("without the solver or the reader the page says so, keeps the game, and tries again", async (open) => {
  const cutOff = () => {
    const { fetch } = window;
    window.fetch = (address, ...rest) => (!window.online && /solver|reader/.test(address) ? Promise.reject(new TypeError()) : fetch(address, ...rest));
  };
  const page = await open("", { prepare: cutOff });
  await says(page, /Contingent pricing: The solver could not be loaded/);
  await download(page, () => choose(page, "Export", "Game file"));
  await pick(page, join(ROOT, "tests/data/tables/pandas.xlsx"));
  await says(page, /table reader could not be loaded/, "dialog");
  await button(page, "Close").click();

  await page.evaluate(() => (window.online = true));
  for (const left of [1, 0]) {
    await button(page, "Run again").first().click();
    await eventually(() => button(page, "Run again").count(), left);
  }
  await shows(page, [32, 34]);
  await readsATable(page);
});

scenario("after one visit the whole site works with no network", async (open) => {
  const host = await serve(DIST, "no-store");
  const page = await open("", { host, serviceWorkers: "allow" });
  await controlled(page);
  host.close();
  const tab = await page.context().newPage();
  await tab.goto(`${host.url}index.html#/log-n?n=10`);
  await says(tab, /With 1,023 buyers/);
  await page.reload();
  await cell(page, 0, 0).fill("25");
  await shows(page, [40, 40]);
  await readsATable(page);
});

for (const [kind, detours, start] of [
  ["redirects the folder to index.html", { "": "index.html" }, ""],
  ["redirects index.html to the folder", { "index.html": "./" }, "index.html"],
  ["has no index of a folder", { "": null }, "index.html"],
]) {
  scenario(`on a host that ${kind}, the site opens a second time, and then offline`, async (open) => {
    const host = Object.assign(await serve(DIST, "no-store"), { detours });
    try {
      const page = await open(start, { host, serviceWorkers: "allow" });
      await controlled(page);
      const visit = async (address) => {
        await page.goto("about:blank");
        await page.goto(`${host.url}${address}#/model`);
        await says(page, /Corrections to the paper/);
      };
      await visit(start);
      host.close();
      for (const address of ["", "index.html"]) await visit(address);
    } finally {
      host.close();
    }
  });
}

scenario("a new release replaces the stored one, and no page gets another release's parts", async (open) => {
  const [host, later, broken] = [await serve(DIST, "no-store"), laterRelease("x"), laterRelease("y")];
  try {
    const old = await open("", { host, serviceWorkers: "allow" });
    await controlled(old);

    // An upload that is half done is not stored.
    writeFileSync(join(broken, siteFiles(broken).find((name) => name.endsWith("reader.js"))), createHash("sha256").digest());
    host.folder = broken;
    await update(old);
    assert.deepEqual(await stored(old), [await release(old)]);

    host.folder = later;
    const fresh = await old.context().newPage();
    await fresh.goto(host.url);
    await shows(fresh, [32, 34]);
    assert.match(await release(fresh), /^x/);
    await update(old);
    await eventually(() => stored(old), [await release(old), await release(fresh)]);

    host.close();
    for (const page of [old, fresh]) {
      const asked = [];
      page.on("request", (request) => request.url().startsWith("http") && asked.push(request.url()));
      await readsATable(page);
      assert.ok(asked.length > 0 && asked.every((url) => url.includes("parts-x") === (page === fresh)), `${asked}`);
    }
    await old.reload();
    await shows(old, [32, 34]);
    assert.equal(await release(old), await release(fresh));
  } finally {
    host.close();
    for (const folder of [later, broken]) rmSync(folder, { recursive: true });
  }
});

scenario("a tab that stays open over several deploys still opens a table, and a release that no tab runs goes", async (open) => {
  const host = await serve(DIST, "no-store");
  const folders = ["x", "y", "z"].map(laterRelease);
  try {
    const page = await open("", { host, serviceWorkers: "allow" });
    await controlled(page);
    for (const folder of folders) {
      host.folder = folder;
      await update(page);
    }
    const own = await release(page);
    await eventually(() => stored(page), [own, `y${own.slice(1)}`, `z${own.slice(1)}`]);
    await readsATable(page);
  } finally {
    host.close();
    for (const folder of folders) rmSync(folder, { recursive: true });
  }
});

scenario("with no stored copy, a tab whose release has gone is told to reload", async (open) => {
  const host = await serve(DIST, "no-store");
  const page = await open("", { host });
  await shows(page, [32, 34]);
  host.folder = laterRelease("x");
  try {
    await pick(page, join(ROOT, "tests/data/tables/pandas.xlsx"));
    await says(page, /site has been updated since this tab was opened, so reload it/, "dialog");
    await page.reload();
    await readsATable(page);
  } finally {
    host.close();
    rmSync(host.folder, { recursive: true });
  }
});

test("the main flow in Firefox", async () => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]), timeout: PATIENCE_MS });
  try {
    const totals = (page, expected) => eventually(() => page.$$eval(".results:not(.stale) .totals tbody td", (cells) => cells.slice(0, 4).map((cell) => cell.textContent).join(" ")), expected);
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(site.host.url);
    await totals(page, "32 34 0 11");
    await page.focus("#value-0-0");
    await page.keyboard.type("25");
    await totals(page, /^40 40 /);
    const other = await (await browser.createBrowserContext()).newPage();
    other.setDefaultTimeout(PATIENCE_MS);
    await other.goto(await page.evaluate(() => location.href));
    await totals(other, /^40 40 /);
    await eventually(() => other.$eval(".view canvas", (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean)), true);
    await (await other.$("input[type=file]")).uploadFile(join(ROOT, "tests/data/tables/european.csv"));
    await eventually(() => other.$eval("dialog", (dialog) => dialog.textContent), /Hôtel104/);
    await other.goto(`${site.host.url}#/log-n?n=10`);
    await eventually(() => other.evaluate(() => document.body.textContent), /With 1,023 buyers/);
  } finally {
    await browser.close();
  }
});
