// types.d.ts is written by hand, so it is held to real output of every kind: no key may be missing from either.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { PACKAGE } from "./releases/doors.js";
import { ROOT, run, scratch } from "./support.js";

const npm = await import(pathToFileURL(join(PACKAGE, "node.js")));

/** The calls of the latest release, which between them reach every kind of result that it had. */
const RELEASED = readFileSync(join(ROOT, "tests/data/releases/49778cf/npm.jsonl"), "utf8").trim().split("\n").map((line) => JSON.parse(line));
const game = (values, storage = 1) => ({ version: 1, market: "multi", values, storage });
const LARGE = npm.example("random", { buyers: 20, periods: 12 });
const CALLS = [
  ...RELEASED.filter(({ throws }) => !throws).map(({ name, args }) => [name, ...args]),
  ["solve", game([[19, 10, 23], [3, 7, 19], [27, 24, 8]])],
  ["solve", LARGE, { max_steps: 10 }],
  ["sweep", LARGE, { from: 1, to: 2, points: 2 }],
  ["search", { goal: "widest", rows: 2, periods: 2, games: 40 }],
  ["bestReply", game([[17, 15]]), [10, null]],
  ["examples"],
  ...["two-buyers", "reverse-gap", "log-n-6", "concave-storage"].map((name) => ["explain", npm.example(name)]),
  ["explain", LARGE],
  ["solve", { ...game([[1, 3], [3, 1]], 0), version: 2, good: "durable", counts: [10, 10] }],
  ["sweep", game([[17, 15]]), { vary: "discount", from: 0, to: 1, points: 2 }],
  ["example", "cost-rise"],
  ["solve", npm.example("durable-linear-demand")],
  ["solve", npm.example("durable-far-values"), { only: "skimming", max_steps: 1 }],
  ["explain", npm.example("durable-linear-demand")],
  ["sweep", npm.example("durable-linear-demand"), { vary: "periods", from: 1, to: 2, points: 2 }],
];
const SMOOTH_CALLS = [
  ...["bulow", "dudine-hendel-lizzeri", "stokey"].flatMap((name) => ["solve", "explain", "verifyDivisible"].map((call) => [call, npm.example(name)])),
  ["solve", npm.example("stokey"), { max_steps: 1 }],
  ["sweep", npm.example("bulow"), { vary: "steps", from: 1, to: 2, points: 2 }],
];

function typeCheck(cwd, results) {
  cpSync(join(PACKAGE, "stockpile.d.ts"), join(cwd, "stockpile.d.ts"));
  const lines = results.map(([type, result], index) => `export const result${index}: ${type} = ${JSON.stringify(result)};`);
  writeFileSync(join(cwd, "program.ts"), ['import * as s from "./stockpile.js";', ...lines].join("\n"));
  run(join(ROOT, "tests/browser/node_modules/.bin/tsc"), ["--noEmit", "--strict", "--module", "preserve", "program.ts"], { cwd });
}

test("every kind of result has just the keys that its type gives it", (context) => {
  const typeOf = (name, options) => (options?.first_price ? "{ divisible: s.DivisiblePlay }" : `ReturnType<typeof s.${name}>`);
  const smooth = SMOOTH_CALLS.map(([name, ...args]) => [`s.WithSmooth<${typeOf(name)}>`, npm[name](...args)]);
  typeCheck(scratch(context), [...CALLS.map(([name, ...args]) => [typeOf(name, args[1]), npm[name](...args)]), ...smooth, ["s.GameV3", npm.example("stokey")]]);
});

test("a key too many or too few is noticed, deep inside a result", (context) => {
  const report = npm.solve(game([[17, 15], [10, 4]]));
  for (const change of [{ surprise: 1 }, { welfare: undefined }]) {
    const changed = { ...report, contingent: { ...report.contingent, ...change } };
    assert.throws(() => typeCheck(scratch(context), [["s.Report", changed]]), new RegExp(Object.keys(change)[0]));
  }
});
