// Each export is read by the program that it is for.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, TWO_BUYERS, number, run, scratch, stockpile } from "./support.js";

const exported = (format, game) => stockpile(["export", "-", "--as", format], game);
const example = (...args) => JSON.parse(stockpile(["example", ...args]));

const HOSTILE = {
  ...TWO_BUYERS,
  title: String.raw`\input{secret} 100% & $x_1^2 #{ ~"<b>" Hôtel 価格 ^^5c`,
  names: ["[1] =1+1;@SUM(A1)\nnext", '=HYPERLINK("x") } { \\'],
  period_names: ["*May", "\\end{document}"],
};

/** The text of the compiled PDF. One run must be enough, and nothing may pass the edge of its page. */
function compiled(context, source) {
  const cwd = scratch(context);
  writeFileSync(join(cwd, "export.tex"), source);
  run("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "export.tex"], { cwd });
  assert.doesNotMatch(readFileSync(join(cwd, "export.log"), "latin1"), /Missing character|Rerun LaTeX|Overfull/);
  return run("pdftotext", ["-layout", "export.pdf", "-"], { cwd });
}

test("the LaTeX tables compile, and print names as they are", (context) => {
  const text = compiled(context, exported("latex", HOSTILE));
  for (const pattern of [/Revenue\s+32\s+34/, /\\input\{secret\} 100% &/, /\[U\+4FA1\]/, /\\end\{document\}/, /\[1\] =1\+1/]) assert.match(text, pattern);
  assert.match(compiled(context, exported("latex", example("random", "buyers=70", "periods=20"))), /Buyer 70[^]*Price takers[^]*\(another model\)\s+Status\s+solved\s+solved/);
  assert.match(compiled(context, exported("latex", example("concave-storage"))), /100 buyers[^]*Revenue\s+502/);
});

const LONG_NAME = "The second half of the long summer holidays, in week";
const WIDE_GAMES = [
  { ...TWO_BUYERS, period_names: [1, 2].map((week) => `${LONG_NAME} ${week}`), names: ["W".repeat(200), `${LONG_NAME} `.repeat(9)], title: "M".repeat(150) },
  { ...TWO_BUYERS, period_names: ["価格".repeat(12), "W".repeat(120)], names: ["価格".repeat(25), "%#&@".repeat(20)] },
  { ...example("random", "buyers=3", "periods=24"), period_names: Array.from({ length: 24 }, (_, week) => `${LONG_NAME} ${week + 1}`) },
  { ...example("random", "buyers=40", "periods=9", "highest=1000000"), names: Array.from({ length: 40 }, (_, row) => `${LONG_NAME} ${row}`) },
  { ...example("random", "buyers=3", "periods=12"), period_names: "January February March April May June July August September October November December".split(" ") },
  { ...TWO_BUYERS, values: [["123456789012345678901234567890", "1/123456789012345678901234567"], ["1e90", "1234567/89"]], storage: "1/7" },
  { ...example("random", "buyers=2", "periods=12"), version: 2, discount: "0.97" },
];

test("long names, long numbers and many periods stay on the page, and whole", (context) => {
  for (const game of WIDE_GAMES) for (const format of ["latex", "tikz"]) compiled(context, exported(format, game));
  assert.match(compiled(context, exported("tikz", WIDE_GAMES[0])), /week 1[^]*week 2/);
  assert.match(compiled(context, exported("tikz", WIDE_GAMES[2])), /Period 23: The second half[^\n]*week 23\s+Period 24/);
  const tooWide = exported("latex", TWO_BUYERS).replace("Buyer 1 &", `${LONG_NAME.repeat(2)} &`);
  assert.throws(() => compiled(context, tooWide), /Overfull/);
});

test("the LaTeX tables carry a mixed result and its paths", (context) => {
  const text = compiled(context, exported("latex", { ...TWO_BUYERS, values: [[19, 10, 23], [3, 7, 19], [27, 24, 8]], storage: 1 }));
  for (const pattern of [/Mixed, harsh ties\s+Mixed, mild ties\s+Status\s+solved\s+solved\s+solved/, /Mixed, harsh ties, path 2 \(chance/]) assert.match(text, pattern);
});

test("the LaTeX tables and the TikZ diagram carry a discount, and the tables leasing", (context) => {
  assert.match(compiled(context, exported("latex", example("durable-far-values"))), /durable[^]*present\s+value[^]*Leasing[^]*Revenue\s+95\s+113\s+95/);
  assert.match(compiled(context, exported("tikz", example("two-buyers-discounted"))), /Period/);
});

test("the TikZ diagram compiles at any scale", (context) => {
  assert.match(compiled(context, exported("tikz", HOSTILE)), /\\input\{secret\}[^]*Price[^]*17[^]*Period/);
  const tables = [[[0, 0]], [["1e90", "1e-90"]], [["1e-9"]], example("random", "buyers=10", "periods=30").values];
  for (const values of tables) assert.match(compiled(context, exported("tikz", { ...TWO_BUYERS, values })), /Period/);
});

test("OpenSpiel loads the .efg, and the equilibrium path in it pays what the solver says", (context) => {
  const cwd = scratch(context);
  const single = { version: 1, market: "single", values: [[3, "9/2"], [0, 2]], storage: "1/3", ordering_cost: 1, production_cost: "1/4" };
  for (const game of [HOSTILE, single, example("log-n-2"), example("durable-far-values"), example("two-buyers-discounted"), { ...TWO_BUYERS, values: [[5, 9]], counts: [2] }]) {
    const { contingent } = JSON.parse(exported("json", game));
    const buyers = contingent.buyers.flatMap((buyer) => Array(buyer.count).fill(buyer));
    const actions = contingent.prices.flatMap((price, period) => [
      price === null ? "no sale" : `price ${price}`,
      ...buyers.map((buyer) => new Map(buyer.moves).get(period) ?? [0, 0, 0]).map(([bought, used, stock]) => `buy ${bought} use ${used} store ${stock}`),
    ]);
    writeFileSync(join(cwd, "game.efg"), exported("efg", game));
    const payoffs = JSON.parse(run(process.env.PYTHON ?? "python3", [join(ROOT, "tests/outside/play_efg.py"), "game.efg", ...actions], { cwd }));
    const rounded = (exact) => number(exact).toFixed(9);
    assert.deepEqual(payoffs.map(rounded), [contingent.profit, ...buyers.map((buyer) => buyer.surplus)].map(rounded));
  }
});

test("no cell of the CSV starts a formula, whether it is split at commas or semicolons", () => {
  const csv = exported("csv", HOSTILE);
  assert.match(csv, /"'=HYPERLINK/);
  assert.doesNotMatch(csv, /(^|[,;])"*[=+@-]/m);
});
