// What each release gave must still be given. Keys, flags and names may be added, but none may change or go.
import assert from "node:assert/strict";
import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PACKAGE, askCommand, askNpm, askPython, commandFlags, pythonNames } from "./releases/doors.js";
import { ROOT, installWheel, run, scratch } from "./support.js";

const RELEASES = join(ROOT, "tests/data/releases");

/** A test of each release that stored the file `name`. An early release has fewer doors. */
function ofEachRelease(title, name, body) {
  const releases = readdirSync(RELEASES).filter((release) => readdirSync(join(RELEASES, release)).includes(name));
  assert.notDeepEqual(releases, [], name);
  for (const release of releases) {
    const path = join(RELEASES, release, name);
    const lines = readFileSync(path, "utf8").trim().split("\n");
    test(`${title} ${release}`, (context) => body(name.endsWith(".jsonl") ? lines.map((line) => JSON.parse(line)) : lines, scratch(context)));
  }
}

/** `now` without the keys that `then` lacks. */
function within(then, now) {
  if ([then, now].some((value) => typeof value !== "object" || value === null)) return now;
  if (Array.isArray(now)) return now.map((item, index) => within(then[index], item));
  return Object.fromEntries(Object.entries(now).filter(([key]) => key in then).map(([key, value]) => [key, within(then[key], value)]));
}

const assertKept = (then, now, message) => assert.deepEqual(within(then, now), then, message);
const assertListed = (then, now) => assert.deepEqual(then.filter((line) => !now.includes(line)), []);

test("an added key is let through, and a changed, lost or lengthened one is not", () => {
  const then = { a: [{ b: 1 }] };
  assertKept(then, { a: [{ b: 1, c: 2 }], d: 3 });
  for (const now of [{ a: [{ b: "1" }] }, { a: [{}] }, { a: [{ b: 1 }, { b: 1 }] }]) assert.throws(() => assertKept(then, now));
});

ofEachRelease("the command has the flags of", "flags.txt", (flags) => assertListed(flags, commandFlags()));

ofEachRelease("the command gives the answers of", "command.jsonl", (stored, cwd) => {
  for (const { status, lines, ...question } of stored) assertKept({ status, lines }, askCommand(question, cwd), question.args.join(" "));
});

ofEachRelease("the npm package gives the answers of", "npm.jsonl", async (stored) => {
  for (const { name, args, ...answer } of stored) {
    const now = await askNpm({ name, args });
    // The reader may ask about new topics, after the old ones.
    now.result?.questions?.splice(answer.result.questions.length);
    assertKept(answer, now, name);
  }
});

ofEachRelease("the npm package fits the types of", "stockpile.d.ts", (lines, cwd) => {
  // `Takers` promised keys that are absent at a limit and past two periods. Correcting that is no break.
  const corrected = lines.join("\n").replace(/export type Takers = [^]*?\n *\};/, 'export type Takers = import("./now.js").Takers;');
  writeFileSync(join(cwd, "then.d.ts"), corrected);
  cpSync(join(PACKAGE, "stockpile.d.ts"), join(cwd, "now.d.ts"));
  const types = lines.flatMap((line) => line.match(/^export (?:type|interface) (\w+)/)?.slice(1) ?? []);
  // The tables of the wasm module itself are wasm-bindgen's, and change with every build.
  const program = `import type { ${types.join(", ")} } from "./now.js";
    type Ours<Module> = Omit<Module, "default" | "initSync">;
    declare const now: Ours<typeof import("./now.js")>;
    export const then: Ours<typeof import("./then.js")> = now;`;
  writeFileSync(join(cwd, "program.ts"), program);
  run(join(ROOT, "tests/browser/node_modules/.bin/tsc"), ["--noEmit", "--strict", "--module", "preserve", "program.ts"], { cwd });
});

ofEachRelease("the Python package has the names and arguments of", "python.txt", (names, cwd) => {
  installWheel(cwd);
  assertListed(names, pythonNames(cwd));
});

ofEachRelease("the Python package gives the answers of", "python.jsonl", (stored, cwd) => {
  installWheel(cwd);
  const now = askPython(stored.map(({ code }) => code), cwd);
  for (const [index, { code, result }] of stored.entries()) assertKept(result, now[index], code);
});
