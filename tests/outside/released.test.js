// What the released command and npm package gave must still be given. Keys may be added, but none may change or go.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, command } from "./support.js";

const stored = (name) => readFileSync(join(ROOT, "tests/data/version-1", name), "utf8").trim().split("\n").map((line) => JSON.parse(line));

/** `now` without the keys that `then` lacks. */
function within(then, now) {
  if ([then, now].some((value) => typeof value !== "object" || value === null)) return now;
  if (Array.isArray(now)) return now.map((item, index) => within(then[index], item));
  return Object.fromEntries(Object.entries(now).filter(([key]) => key in then).map(([key, value]) => [key, within(then[key], value)]));
}

test("an added key is let through, and a changed, lost or lengthened one is not", () => {
  const then = { a: [{ b: 1 }] };
  assert.deepEqual(within(then, { a: [{ b: 1, c: 2 }], d: 3 }), then);
  for (const now of [{ a: [{ b: "1" }] }, { a: [{}] }, { a: [{ b: 1 }, { b: 1 }] }]) assert.notDeepEqual(within(then, now), then);
});

test("the command gives what version 1 gave", () => {
  for (const { args, input, status, lines } of stored("command.jsonl")) {
    const now = spawnSync(command(), args, { input, encoding: "utf8" });
    const printed = lines.length === 1 ? [now.stdout] : now.stdout.split("\n").filter(Boolean);
    assert.deepEqual([now.status, within(lines, printed.map((line) => JSON.parse(line)))], [status, lines], args.join(" "));
  }
});

test("the npm package gives what version 1 gave", async () => {
  const stockpile = await import(pathToFileURL(join(ROOT, "target/npm/package/node.js")));
  for (const { name, args, result, throws } of stored("npm.jsonl")) {
    if (throws) {
      assert.throws(() => stockpile[name](...args), { name: "Error" }, name);
      continue;
    }
    const now = stockpile[name](...args);
    // The reader may ask about new topics, after the old ones.
    now.questions?.splice(result.questions.length);
    assert.deepEqual(within(result, now), result, name);
  }
});
