// The Python package, installed as a user would and run outside the checkout.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, UNOPTIMISED, fileIn, installWheel, repositoryCopy, run, scratch } from "./support.js";

/** Installs in a fresh environment that has nothing else, and runs the manual's first example there. */
function installsAndSolves(context, source) {
  const cwd = scratch(context);
  run(process.env.PYTHON, ["-m", "venv", "--without-pip", "."], { cwd });
  const python = join(cwd, "bin/python");
  const env = { ...UNOPTIMISED, MATURIN_PEP517_ARGS: "--profile dev" };
  run(process.env.PYTHON, ["-m", "pip", "--python", python, "install", "--quiet", "--no-cache-dir", source], { cwd, env });
  const [, example] = readFileSync(join(ROOT, "docs/python.md"), "utf8").match(/```python\n([^]*?)```/);
  assert.equal(run(python, ["-c", example], { cwd }), "32 34\n34\n");
}

test("pip installs the wheel, which is one for Python 3.10 and later", (context) => {
  installsAndSolves(context, fileIn(join(ROOT, "target/wheels"), /cp310-abi3.*\.whl$/));
});

test("pip installs the sdist", (context) => {
  const folder = scratch(context);
  run("maturin", ["sdist", "--out", folder]);
  installsAndSolves(context, fileIn(folder, /\.tar\.gz$/));
});

test("pip installs from a git URL of the root", (context) => installsAndSolves(context, `git+${repositoryCopy(context)}`));

test("the package's own tests pass on the wheel", (context) => {
  const cwd = scratch(context);
  const packages = join(cwd, "site-packages");
  installWheel(packages);
  const flags = ["--quiet", "-p", "no:cacheprovider", "-W", "error::UserWarning"];
  run(process.env.PYTHON, ["-m", "pytest", ...flags, join(ROOT, "bindings/python/tests")], { cwd, env: { ...process.env, PYTHONPATH: packages } });
});
