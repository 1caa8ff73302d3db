import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, scratch } from "./support.js";

test("a failed stage fails the run, and hides none after it", (context) => {
  const folder = scratch(context);
  const script = join(folder, "scripts/stages.sh");
  cpSync(join(ROOT, "scripts/stages.sh"), script);
  writeFileSync(join(folder, "Makefile"), "broken:\n\t@false\nsound:\n\t@echo it ran\n");
  const { status, stdout } = spawnSync(script, ["broken", "sound"], { encoding: "utf8" });
  assert.equal(status, 1);
  assert.match(stdout, /it ran[^]*FAILED +broken[^]*ok +sound/);
  assert.equal(spawnSync(script, ["sound"]).status, 0);
});
