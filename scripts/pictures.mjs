// Takes the manual's pictures from the built site: the workbench, the first game, and the log N scene as an animation.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { STEPS } from "../tests/browser/first-game.js";
import { ROOT, launchChromium, serve } from "../tests/browser/host.js";

const fromTests = createRequire(join(ROOT, "tests/browser/"));
const { GIFEncoder, applyPalette, quantize } = fromTests("gifenc");
const { PNG } = fromTests("pngjs");

const COLOURS = 32;
const FRAME_MS = 100;
const REST_MS = 2500;
/** How long each press of the clicker sets the figure in motion. */
const MOTION_MS = [1900, 0, 1700, 0, 4500, 0, 0, 0];
/** The slide, without the bar under it. */
const CLIP = { x: 0, y: 0, width: 960, height: 498 };

const host = await serve();
const browser = await launchChromium();

const workbench = await browser.newPage({ viewport: { width: 1366, height: 720 } });
await workbench.goto(host.url);

/** @param {string} name @param {RegExp} said */
async function photograph(name, said) {
  while (!said.test(await workbench.locator(".results:not(.stale)").innerText())) await workbench.waitForTimeout(FRAME_MS);
  await workbench.mouse.click(1, 1);
  await workbench.waitForTimeout(REST_MS);
  await workbench.screenshot({ path: join(ROOT, `docs/pictures/${name}.png`) });
}

await photograph("workbench", /verified/);
for (const [name, act, said] of STEPS) {
  await act(workbench);
  if (name) await photograph(name, said);
}

// The page's clock moves only a frame at a time, so a slow machine gives the same animation.
const slide = await browser.newPage({ viewport: { width: 960, height: 540 } });
await slide.clock.install({ time: 0 });
await slide.goto(`${host.url}#/log-n?slide=1&embed=1`);
await slide.locator(".stage canvas").waitFor();
await slide.clock.pauseAt(60_000);
const gif = GIFEncoder();
let last = new Uint32Array();

/** @param {number} delay */
async function addFrame(delay) {
  do {
    await slide.clock.runFor(FRAME_MS);
  } while (!(await slide.locator(".stage canvas").count()));
  const { data, width, height } = PNG.sync.read(await slide.screenshot({ clip: CLIP }));
  const pixels = Uint8Array.from(data);
  const palette = quantize(pixels, COLOURS - 1);
  const indices = applyPalette(pixels, palette);
  // What has not changed is left transparent, which makes the file small.
  const colours = new Uint32Array(pixels.buffer);
  colours.forEach((colour, at) => colour === last[at] && (indices[at] = palette.length));
  last = colours;
  gif.writeFrame(indices, width, height, { palette: [...palette, [0, 0, 0]], delay, transparent: true, transparentIndex: palette.length, dispose: 1 });
}

await addFrame(REST_MS);
for (const motion of MOTION_MS) {
  await slide.keyboard.press("PageDown");
  for (let shown = 0; shown < motion; shown += FRAME_MS) await addFrame(FRAME_MS);
  await addFrame(REST_MS);
}
gif.finish();
writeFileSync(join(ROOT, "docs/pictures/log-n.gif"), gif.bytes());
await browser.close();
host.close();
