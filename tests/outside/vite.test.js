// The browser recipe of the npm package's README, as it is written, in a Vite project.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../browser/host.js";
import { ROOT, fileIn, run, scratch } from "./support.js";

const vite = await import(pathToFileURL(createRequire(join(ROOT, "tests/browser/")).resolve("vite")));

test("the recipe works while developing, and once built", async (context) => {
  const root = scratch(context);
  writeFileSync(join(root, "package.json"), '{"type": "module"}');
  run("npm", ["install", "--offline", "--no-audit", fileIn(join(ROOT, "target/npm"), /\.tgz$/)], { cwd: root });
  const [, recipe] = readFileSync(join(ROOT, "bindings/npm/README.md"), "utf8").match(/## In a browser[^]*?```js\n([^]*?)```/);
  writeFileSync(join(root, "main.js"), recipe);
  writeFileSync(join(root, "index.html"), '<!doctype html><body><script type="module" src="/main.js"></script>');

  const local = { host: "127.0.0.1", port: 0 };
  const settings = { root, configFile: false, logLevel: "error", server: local, preview: local };
  const browser = await launchChromium();
  const shown = async (server) => {
    try {
      const page = await browser.newPage();
      await page.goto(server.resolvedUrls.local[0]);
      return await page.getByText(/\d/).innerText();
    } finally {
      await server.close();
    }
  };
  try {
    assert.equal(await shown(await (await vite.createServer(settings)).listen()), "34");
    await vite.build(settings);
    assert.equal(await shown(await vite.preview(settings)), "34");
  } finally {
    await browser.close();
  }
});
