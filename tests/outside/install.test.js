// The packages, installed as a user would and run outside the checkout.
import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, TWO_BUYERS, UNOPTIMISED, fileIn, repositoryCopy, run, scratch } from "./support.js";

test("the npm tarball installs in an empty folder, solves in Node, and has types", (context) => {
  const cwd = scratch(context);
  writeFileSync(join(cwd, "package.json"), '{"type": "module"}');
  run("npm", ["install", "--offline", "--no-audit", fileIn(join(ROOT, "target/npm"), /\.tgz$/)], { cwd });
  cpSync(join(ROOT, "tests/outside/consumer.js"), join(cwd, "consumer.js"));
  assert.equal(run("node", ["consumer.js"], { cwd }), "32 34\n");
  const modules = join(ROOT, "tests/browser/node_modules");
  const flags = ["--noEmit", "--strict", "--allowJs", "--checkJs", "--module", "nodenext", "--typeRoots", join(modules, "@types"), "--types", "node"];
  run(join(modules, ".bin/tsc"), [...flags, "consumer.js"], { cwd });
});

function installsAndSolves(cwd, source) {
  run("cargo", ["install", "--locked", "--debug", "--root", cwd, ...source], { cwd, env: UNOPTIMISED });
  writeFileSync(join(cwd, "game.json"), JSON.stringify(TWO_BUYERS));
  assert.match(run(join(cwd, "bin/stockpile"), ["solve", "game.json"], { cwd }), /Revenue\s+32\s+34/);
}

test("cargo install works from the packaged crate", (context) => {
  const cwd = scratch(context);
  run("cargo", ["package", "--locked", "--allow-dirty", "--no-verify", "--target-dir", join(cwd, "target")]);
  run("tar", ["--extract", "--gzip", "--strip-components=1", "--file", fileIn(join(cwd, "target/package"), /\.crate$/)], { cwd });
  installsAndSolves(cwd, ["--path", "."]);
});

test("cargo install works from a git URL", (context) => installsAndSolves(scratch(context), ["--git", repositoryCopy(context)]));
