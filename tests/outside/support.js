import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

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

let built;

/** The path of the command. It is built as `make test` builds it for the Rust tests, so that nothing compiles twice. */
export function command() {
  if (!built) {
    const packages = ["--package", "stockpile", "--package", "stockpile-exercises", "--package", "stockpile-jobs", "--package", "stockpile-www"];
    const messages = run("cargo", ["test", "--no-run", "--quiet", "--locked", ...packages, "--message-format", "json"]);
    const artifacts = messages.trim().split("\n").map((line) => JSON.parse(line));
    built = artifacts.find(({ executable, profile }) => executable && !profile.test).executable;
  }
  return built;
}

/** The output of the command, with the game on its standard input if it reads that. Otherwise it may end before the write. */
export const stockpile = (args, game) => run(command(), args, { input: args.includes("-") ? JSON.stringify(game) : undefined });

export const fileIn = (folder, pattern) => join(folder, readdirSync(folder).find((name) => pattern.test(name)));

/** Puts the built wheel in a folder, for the tools' own Python to import. */
export const installWheel = (folder) => run(process.env.PYTHON, ["-m", "pip", "install", "--quiet", "--target", folder, fileIn(join(ROOT, "target/wheels"), /\.whl$/)]);

/** The environment in which every trial install shares one quick build of the dependencies. */
export const UNOPTIMISED = { ...process.env, CARGO_TARGET_DIR: join(ROOT, "target/install"), CARGO_PROFILE_DEV_OPT_LEVEL: "0", CARGO_PROFILE_DEV_DEBUG: "false" };

/** The URL of a new git repository that holds the sources as they are now. */
export function repositoryCopy(context) {
  const cwd = scratch(context);
  const parts = [".gitattributes", "Cargo.toml", "Cargo.lock", "Makefile", "pyproject.toml", "README.md", "docs", "scripts", "src", "www", "bindings", "benches"];
  for (const name of parts) cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  const git = (...args) => run("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false", ...args], { cwd });
  git("init");
  git("add", ".");
  git("commit", "--message", "Copy the sources");
  return pathToFileURL(cwd).href;
}

/** An exact number as a float. */
export const number = (exact) => String(exact).split("/").map(Number).reduce((top, bottom) => top / bottom);
