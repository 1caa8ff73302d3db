// The three places where work is timed: the host, Chromium and HiGHS.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ROOT, launchChromium, serve } from "../tests/browser/host.js";

/** @typedef {{ seconds: number, result: string, bytes?: number | null }} Timing */

/** @param {string} program @param {string[]} args @param {string} [input] @param {number} [cores] @returns {string} */
const run = (program, args, input, cores = 1) => execFileSync(program, args, { input, env: { ...process.env, RAYON_NUM_THREADS: String(cores) }, encoding: "utf8", maxBuffer: 1 << 28 });

/** @param {string} name @param {Record<string, number | string>} [parameters] @returns {{ values: string[][] }} */
export function example(name, parameters = {}) {
  const settings = Object.entries(parameters).map((setting) => setting.join("="));
  return JSON.parse(run(join(ROOT, "target/release/stockpile"), ["example", name, ...settings]));
}

/** @param {string} work @param {string} file @param {number} [cores] @returns {Timing} */
export const native = (work, file, cores) => JSON.parse(run(join(ROOT, "target/release/examples/measure"), [work], file, cores));

/** @param {string} file @returns {Timing} */
export const highs = (file) => JSON.parse(run(process.env.PYTHON ?? "python3", [join(ROOT, "benches/highs.py")], file));

export const browser = await launchChromium();
const host = await serve(join(ROOT, "target/bench"));

/** Each timing has a page of its own, so that the memory is its own too. @param {string} work @param {string} file @returns {Promise<Timing>} */
export async function chromium(work, file) {
  const page = await browser.newPage();
  await page.goto(`${host.url}stockpile_bench.js`);
  const timing = await page.evaluate(
    async ([work, file]) => {
      const { default: init, measure } = await import(location.href);
      const { memory } = await init();
      return { ...JSON.parse(measure(work, file)), bytes: memory.buffer.byteLength };
    },
    [work, file],
  );
  await page.close();
  return timing;
}

/** @returns {Promise<void>} */
export function close() {
  host.close();
  return browser.close();
}
