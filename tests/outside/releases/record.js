// record.js COMMIT: stores what this build promises in tests/data/releases/COMMIT. `make record` runs it.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, TWO_BUYERS, installWheel, run, stockpile } from "../support.js";
import { PACKAGE, askCommand, askNpm, askPython, commandFlags, pythonNames } from "./doors.js";

const example = (...args) => JSON.parse(stockpile(["example", ...args]));
const game = (values, more) => ({ ...TWO_BUYERS, values, ...more });

const GAP = example("no-pure-reply");
const SEVERAL = game([[1, 0], [0, 2]]);
const COSTS = game([["1/3", 2.75], [1, 4]], { storage: [1, 1.5], ordering_cost: "1/2", production_cost: 0.1, counts: [2, 1], names: ["Ada", "Bo"] });
const CONCAVE = game([[9, 8, 7], [6, 5, 9], [3, 8, 4], [7, 7, 2]], { storage: [2, 3] });
const THREE_PERIODS = game([[17, 15, 9], [10, 4, 12]]);
const DURABLE = example("durable-far-values");
const DEMAND_LINE = { ...DURABLE, values: [9, 7, 5, 3, 1].map((value) => [value, value, value]) };
const COST_RISE = example("cost-rise");
const DISCOUNTED = example("two-buyers-discounted");
const EXPLAINED = [TWO_BUYERS, example("reverse-gap"), DURABLE, COST_RISE];

/** Between them, these reports have every key. */
const SOLVES = [
  [TWO_BUYERS, {}],
  [COSTS, {}],
  [GAP, {}],
  [GAP, { pure: true }],
  [GAP, { only: "mixed", ties: "mild" }],
  [example("log-n-3"), {}],
  [example("log-n-3"), { max_states: 2 }],
  [THREE_PERIODS, { max_states: 2 }],
  [CONCAVE, { max_states: 60 }],
  [SEVERAL, { only: "range" }],
  [GAP, { only: "range" }],
  [THREE_PERIODS, { only: "range", max_states: 2 }],
  [THREE_PERIODS, { only: "divisible" }],
  [TWO_BUYERS, { only: "divisible" }],
  [TWO_BUYERS, { only: "divisible", first_price: 10 }],
  [TWO_BUYERS, { only: "preannounced", max_steps: 1000 }],
  [DISCOUNTED, {}],
  [COST_RISE, {}],
  [DURABLE, {}],
  [DURABLE, { only: "lease" }],
  [DURABLE, { only: "divisible" }],
  [DEMAND_LINE, { only: "skimming" }],
  [DEMAND_LINE, { max_states: 2 }],
];

const flags = (options) => Object.entries(options).flatMap(([name, value]) => [`--${name.replace("_", "-")}`, ...(value === true ? [] : [String(value)])]);
const piped = (args, input) => ({ args: args.split(" "), input: typeof input === "object" ? JSON.stringify(input) : (input ?? "") });
const complete = JSON.parse(stockpile(["strategy", "-", "--complete"], GAP));
const counted = JSON.parse(stockpile(["strategy", "-", "--counted"], TWO_BUYERS));
const range = JSON.parse(stockpile(["solve", "-", "--json", "--only", "range"], SEVERAL));

const COMMAND = [
  ...SOLVES.map(([game, options]) => piped(["solve - --json", ...flags(options)].join(" "), game)),
  piped("solve - --json --smaller --max-states 60", CONCAVE),
  piped("solve - --json --only preannounced --layout long --buyer-column A --period-column B --value-column C", "who,when,worth\nAda,1,17\nAda,2,15\nBo,1,10\nBo,2,4\n"),
  piped("solve - --json --only preannounced --count-column B --skip-rows 4 --period-order reverse", "who,many,May,June\nAda,2,17,15\nBo,1,10,4\nCy,1,1,1\n"),
  piped("batch --only mixed", `${JSON.stringify(GAP)}\n${JSON.stringify(TWO_BUYERS)}\n`),
  piped("sweep - --json --from 0 --to 2 --points 3 --range", GAP),
  piped("sweep - --json --from 0 --to 2 --points 2 --divisible", THREE_PERIODS),
  piped("sweep - --json --vary value:1:2 --from 0 --to 2 --points 2 --max-states 2", THREE_PERIODS),
  piped("sweep log-n --example --vary n --json --from 3 --to 5 --points 2 --max-states 200"),
  ...["contingent", "preannounced", "storage", "widest", "depends"].map((goal) => piped(`search --json --goal ${goal} --rows 2 --games 40 --seed 3`)),
  piped("strategy - --complete", GAP),
  piped("strategy - --counted", TWO_BUYERS),
  piped("verify - --json", complete),
  piped("verify - --json", counted),
  piped("verify - --json --divisible", THREE_PERIODS),
  { ...piped("verify - --json --range-of game.json", range), files: { "game.json": JSON.stringify(SEVERAL) } },
  piped("export - --as json", GAP),
  piped("solve - --json --only divisible", CONCAVE),
  ...EXPLAINED.map((game) => piped("explain - --json", game)),
  piped("solve - --json --good durable --discount 90% --production-cost 1,2", game([[17, 15], [10, 4]], { storage: 0 })),
  piped("solve - --json --only skimming", { ...DURABLE, values: [[1, 3], [3, 1]] }),
  piped("sweep - --json --vary discount --from 0.5 --to 1 --points 2", DURABLE),
  piped("sweep - --json --vary periods --from 2 --to 3 --points 2 --max-states 2", DEMAND_LINE),
  piped("search --json --good durable --discount 0.9 --rows 2 --games 40 --seed 3"),
  piped("strategy -", DURABLE),
  piped("solve - --json --only preannounced", "| Shop | May | June |\n|---|---|---|\n| Ada | **17** | 15 |\n| Bo | 10 | 4 |\n"),
];

const NPM = [
  ...SOLVES.map((args) => ["solve", ...args]),
  ["smaller", CONCAVE, { max_states: 60 }],
  ["batch", [TWO_BUYERS, GAP], { only: "contingent" }],
  ["strategy", TWO_BUYERS],
  ["strategy", TWO_BUYERS, { form: "counted" }],
  ["verify", complete],
  ["verifyRange", SEVERAL, range],
  ["verifyDivisible", THREE_PERIODS],
  ["sweep", GAP, { from: 0, to: 2, points: 2, range: true }],
  ["sweep", THREE_PERIODS, { from: 0, to: 2, points: 2, divisible: true }],
  ["sweepExample", "random", { vary: "seed", from: 1, to: 2, parameters: { buyers: 2 } }],
  ["search", { goal: "surprise", market: "multi", rows: 2, periods: 2, highest: 20, games: 40, seed: 2 }],
  ["exportAs", TWO_BUYERS, "efg"],
  ["readTable", "who,May,June,Total\nAda,17,15,32\nBo,10,4,14\n", { "skip-columns": "D" }],
  ["strategy", THREE_PERIODS, { max_states: 2 }],
  ...EXPLAINED.map((game) => ["explain", game]),
  ["example", "cost-rise"],
  ["bestReply", DURABLE, [95, 20]],
  ["sweep", DEMAND_LINE, { vary: "discount", from: 0.5, to: 1, points: 2, max_states: 2 }],
  ["search", { good: "durable", discount: 0.9, rows: 2, games: 40 }],
  ["readTable", "[[17, 15], [10, 4]]"],
].map(([name, ...args]) => ({ name, args }));

const literal = (value) => JSON.stringify(value).replaceAll("true", "True");
const PYTHON = [
  ...SOLVES.map(([game, options]) => `s.solve(${literal(game)}, **${literal(options)})`),
  `[getattr(s.Game(${literal(COSTS)}, title="T"), name) for name in "shape values market storage ordering_cost production_cost counts title names period_names".split()]`,
  `s.Game([[17, 15], [10, 4]], 1).to_frame().to_csv()`,
  `s.solve([[17, 15], [10, 4]]).contingent.to_frame().to_csv()`,
  `s.solve(${literal(GAP)}).to_frame()[["Preannounced", "Contingent", "Contingent, mixed replies"]].loc["Revenue"].tolist()`,
  `list(s.solve(${literal(GAP)}).parts())`,
  `s.sweep([[17, 15], [10, 4]], "storage", 0, 1, 2).to_frame()[["preannounced_revenue", "contingent_status"]].to_csv()`,
  `s.smaller(${literal(CONCAVE)}, max_states=60)`,
  `s.batch([[[1, 2]], [[3, 1]]], "preannounced")`,
  `s.best_reply([[17, 15], [10, 4]], [10, None])`,
  `s.strategy([[17, 15], [10, 4]], "counted")`,
  `s.verify(s.strategy(${literal(GAP)}, "complete"))`,
  `s.verify_range(s.solve(${literal(SEVERAL)}, "range"))`,
  `s.verify_divisible(${literal(THREE_PERIODS)})`,
  `s.example("log-n", n=2)`,
  `[family for family in s.examples() if family.name == "log-n"][0].parameters[0].name`,
  `s.sweep(${literal(GAP)}, "storage", 0, 2, 2, range=True)`,
  `s.sweep_example("random", "seed", 1, 2, parameters={"buyers": 2})`,
  `s.search("surprise", rows=2, periods=2, games=40, seed=2)`,
  `s.export([[17, 15], [10, 4]], "efg")`,
  `s.from_link(s.to_link(${literal(COSTS)}, "https://example.org/"))`,
  `s.Game([[-1]])`,
  ...EXPLAINED.map((game) => `s.explain(${literal(game)})`),
  `[getattr(s.Game([[5, 4]], good="durable", discount="90%", production_cost=[1, 2]), name) for name in "good discount production_cost".split()]`,
  `s.solve(${literal(DURABLE)}).to_frame(exact=False).loc["Revenue"].tolist()`,
  `s.sweep(${literal(DURABLE)}, "discount", "1/2", 1, 2)`,
  `s.from_link(s.to_link(${literal(DURABLE)}, "https://example.org/"))`,
];

const folder = join(ROOT, "tests/data/releases", process.argv[2]);
/** The sentences of an explanation are for people, and may be reworded. Its facts are promised. */
const withoutSentences = (_, value) => (value?.headline === undefined ? value : { ...value, headline: undefined, reason: undefined, topics: undefined });
const store = (name, lines) => writeFileSync(join(folder, name), lines.map((line) => `${typeof line === "string" ? line : JSON.stringify(line, withoutSentences)}\n`).join(""));
const cwd = mkdtempSync(join(tmpdir(), "stockpile-"));
mkdirSync(folder, { recursive: true });
installWheel(cwd);

writeFileSync(join(folder, "api.txt"), run("scripts/public-api.sh", []));
store("flags.txt", commandFlags());
store("command.jsonl", COMMAND.map((question) => ({ ...question, ...askCommand(question, cwd) })));
cpSync(join(PACKAGE, "stockpile.d.ts"), join(folder, "stockpile.d.ts"));
store("npm.jsonl", await Promise.all(NPM.map(async (question) => ({ ...question, ...(await askNpm(question)) }))));
store("python.txt", pythonNames(cwd));
store("python.jsonl", askPython(PYTHON, cwd).map((result, index) => ({ code: PYTHON[index], result })));
cpSync(join(ROOT, "www/loading/service-worker.js"), join(folder, "service-worker.js"));
rmSync(cwd, { recursive: true });
