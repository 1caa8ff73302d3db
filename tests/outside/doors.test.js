// The command, the npm package and the Python package must give the same answers.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, installWheel, run, scratch, stockpile } from "./support.js";

const npm = await import(pathToFileURL(join(ROOT, "target/npm/package/node.js")));

const GAMES = [
  ...["two-buyers", "no-pure-reply", "log-n-3", "log-n-5", "harmonic-single", "reverse-gap"].map((name) => npm.example(name)),
  npm.example("random", { buyers: 20, periods: 12 }),
  { version: 1, market: "multi", values: [["1/3", 2.75], [1, 4]], storage: [1, 1.5], ordering_cost: "1/2", production_cost: 0.1, counts: [2, 1] },
];

/** Each question as the command, npm and Python ask it. In Python, `s` is the package and `g` the game. */
const OF_EVERY_GAME = [
  ["solve - --json", (game) => npm.solve(game), "s.solve(g)"],
  ["solve - --json --only mixed --ties mild", (game) => npm.solve(game, { only: "mixed", ties: "mild" }), "s.solve(g, only='mixed', ties='mild')"],
  ["explain - --json", (game) => npm.explain(game), "s.explain(g)"],
  ["solve - --json --only range", (game) => npm.solve(game, { only: "range" }), "s.solve(g, only='range')"],
];
const OF_ONE_GAME = [
  ["solve - --json --only divisible", (game) => npm.solve(game, { only: "divisible" }), "s.solve(g, only='divisible')"],
  ["solve - --json --only divisible --first-price 10", (game) => npm.solve(game, { only: "divisible", first_price: 10 }), "s.solve(g, only='divisible', first_price=10)"],
  ["strategy - --complete", (game) => npm.strategy(game, { form: "complete" }), "s.strategy(g, 'complete')"],
  ["strategy - --counted", (game) => npm.strategy(game, { form: "counted" }), "s.strategy(g, 'counted')"],
  ["verify - --divisible --json", (game) => npm.verifyDivisible(game), "s.verify_divisible(g)"],
  ["sweep - --json --from 0 --to 3 --points 3 --range", (game) => npm.sweep(game, { from: 0, to: 3, points: 3, range: true }), "s.sweep(g, 'storage', 0, 3, 3, range=True)"],
  ["sweep log-n --example --vary n --json --from 1 --to 3", () => npm.sweepExample("log-n", { vary: "n", from: 1, to: 3 }), "s.sweep_example('log-n', 'n', 1, 3)"],
  ["search --json --goal surprise --rows 2 --games 60", () => npm.search({ goal: "surprise", rows: 2, games: 60 }), "s.search('surprise', rows=2, games=60)"],
  ["export - --as efg", (game) => npm.exportAs(game, "efg"), "s.export(g, 'efg')"],
];

function fromCommand(args, game) {
  const printed = stockpile(args.split(" "), game);
  if (args.startsWith("export")) return printed;
  return JSON.parse(args.startsWith("sweep") ? `[${printed.trim().split("\n")}]` : printed);
}

test("the same games get the same answers behind every door", (context) => {
  const asked = [...GAMES.flatMap((game) => OF_EVERY_GAME.map((question) => [game, ...question])), ...OF_ONE_GAME.map((question) => [GAMES[0], ...question])];
  const cwd = scratch(context);
  installWheel(cwd);
  const program = `import json, sys, stockpile as s
answers = [eval(code, {"s": s, "g": game}) for game, code in json.load(sys.stdin)]
print(json.dumps(answers, default=lambda answer: answer.to_dict()))`;
  const input = JSON.stringify(asked.map(([game, , , code]) => [game, code]));
  const python = JSON.parse(run(process.env.PYTHON, ["-c", program], { cwd, input }));

  for (const [index, [game, args, fromNpm]] of asked.entries()) {
    const expected = fromCommand(args, game);
    assert.deepEqual(fromNpm(game), expected, `npm: ${args}`);
    assert.deepEqual(python[index], expected, `Python: ${args}`);
  }
});
