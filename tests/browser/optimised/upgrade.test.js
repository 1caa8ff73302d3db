// A browser that holds the released site moves to this one.
//
// The released service worker is the real one, of the latest release. The page behind it is a
// stand-in, unless STOCKPILE_RELEASED names a folder with the site as that commit builds it.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DIST, ROOT, serve } from "../host.js";
import { button, choose, eventually, holds, pick, says, scenario, verified } from "../support.js";

const stored = (name) => readFileSync(join(ROOT, "tests/data", name), "utf8");

function releasedSite() {
  const folder = mkdtempSync(join(tmpdir(), "stockpile-"));
  if (process.env.STOCKPILE_RELEASED) {
    cpSync(process.env.STOCKPILE_RELEASED, folder, { recursive: true });
    return folder;
  }
  const [url, packed] = ["stockpile-www-0_bg.wasm.xz", "packed"];
  const files = [{ url: "./" }, { url, integrity: `sha256-${createHash("sha256").update(packed).digest("base64")}` }];
  writeFileSync(join(folder, url), packed);
  writeFileSync(join(folder, "index.html"), '<div id="app" data-release="first"></div><script>navigator.serviceWorker.register("service-worker.js")</script>');
  writeFileSync(join(folder, "service-worker.js"), stored("releases/49778cf/service-worker.js").replace('{ id: "", files: [] }', JSON.stringify({ id: "first", files })));
  return folder;
}

scenario("the released site gives way to this one, which has its saved games and works offline", async (open) => {
  const folder = releasedSite();
  const host = await serve(folder);
  try {
    const page = await open("", { host, serviceWorkers: "allow" });
    const release = () => page.locator("#app").getAttribute("data-release");
    const activeRelease = () =>
      page.evaluate(async () => {
        const { installing, waiting, active } = await navigator.serviceWorker.ready;
        return !installing && !waiting && active.state === "activated" && (await caches.keys()).at(-1).split(" ").at(-1);
      });
    const before = await release();
    await eventually(activeRelease, before);
    await page.evaluate((stored) => Object.assign(localStorage, stored), JSON.parse(stored("version-1/local-storage.json")));

    host.folder = DIST;
    await page.goto("about:blank");
    await page.goto(host.url);
    assert.notEqual(await release(), before);
    await holds(page, 0, 1, "1/");
    await eventually(activeRelease, await release());

    host.close();
    const network = await page.context().newCDPSession(page);
    await network.send("Network.clearBrowserCache");
    await page.reload();
    await choose(page, "File", "Saved games");
    await button(page, "Open Week 3").click();
    await holds(page, 0, 1, "1/3");
    await verified(page);
    await pick(page, join(ROOT, "tests/data/tables/pandas.xlsx"));
    await says(page, /3 buyers and 2 periods/, "dialog");
  } finally {
    host.close();
    rmSync(folder, { recursive: true });
  }
});
