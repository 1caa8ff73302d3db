// The packages, installed as a user would and run outside the checkout.
import assert from "node:assert/strict";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, TWO_BUYERS, run, scratch } from "./support.js";

const tarball = (folder, ending) => join(folder, readdirSync(folder).find((name) => name.endsWith(ending)));

test("the npm tarball installs in an empty folder, solves in Node, and has types", (context) => {
  const cwd = scratch(context);
  writeFileSync(join(cwd, "package.json"), '{"type": "module"}');
  run("npm", ["install", "--offline", "--no-audit", tarball(join(ROOT, "target/npm"), ".tgz")], { cwd });
  cpSync(join(ROOT, "tests/outside/consumer.js"), join(cwd, "consumer.js"));
  assert.equal(run("node", ["consumer.js"], { cwd }), "32 34\n");
  const modules = join(ROOT, "tests/browser/node_modules");
  const flags = ["--noEmit", "--strict", "--allowJs", "--checkJs", "--module", "nodenext", "--typeRoots", join(modules, "@types"), "--types", "node"];
  run(join(modules, ".bin/tsc"), [...flags, "consumer.js"], { cwd });
});

function installsAndSolves(cwd, source) {
  // Both installs share one unoptimised build of the dependencies.
  const env = { ...process.env, CARGO_TARGET_DIR: join(ROOT, "target/install") };
  run("cargo", ["install", "--locked", "--debug", "--config", "profile.dev.opt-level=0", "--root", cwd, ...source], { cwd, env });
  writeFileSync(join(cwd, "game.json"), JSON.stringify(TWO_BUYERS));
  assert.match(run(join(cwd, "bin/stockpile"), ["solve", "game.json"], { cwd }), /Revenue\s+32\s+34/);
}

test("cargo install works from the packaged crate", (context) => {
  const cwd = scratch(context);
  run("cargo", ["package", "--locked", "--allow-dirty", "--no-verify", "--target-dir", join(cwd, "target")]);
  run("tar", ["--extract", "--gzip", "--strip-components=1", "--file", tarball(join(cwd, "target/package"), ".crate")], { cwd });
  installsAndSolves(cwd, ["--path", "."]);
});

test("cargo install works from a git URL", (context) => {
  const [repository, cwd] = [scratch(context), scratch(context)];
  const parts = ["Cargo.toml", "Cargo.lock", "README.md", "src", "www", "bindings", "benches"];
  for (const name of parts) cpSync(join(ROOT, name), join(repository, name), { recursive: true });
  const git = (...args) => run("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false", ...args], { cwd: repository });
  git("init");
  git("add", ".");
  git("commit", "--message", "Copy the sources");
  installsAndSolves(cwd, ["--git", pathToFileURL(repository).href]);
});
