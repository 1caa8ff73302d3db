import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const TWO_BUYERS = { version: 1, market: "multi", values: [[17, 15], [10, 4]], storage: 1 };

/** A program's output. If it fails, the error holds all that it printed. */
export function run(program, args, options = {}) {
  try {
    return execFileSync(program, args, { cwd: ROOT, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28, ...options });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout?.slice(-3000)}`, { cause: error });
  }
}

/** An empty folder outside the checkout, which goes when the test ends. */
export function scratch(context) {
  const folder = mkdtempSync(join(tmpdir(), "stockpile-"));
  context.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The output of the command, for a game on its standard input. */
export const stockpile = (args, game) => run("cargo", ["run", "--quiet", "--locked", "--", ...args], { input: JSON.stringify(game ?? "") });

/** An exact number as a float. */
export const number = (exact) => String(exact).split("/").map(Number).reduce((top, bottom) => top / bottom);
