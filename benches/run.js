// `make bench`: times the solvers natively and in Chromium, beside their baselines, and prints Markdown.
// It fails if two methods disagree on a result. A missed goal is only marked. Arguments choose sections.
import assert from "node:assert/strict";
import { cpus } from "node:os";
import { page } from "./page.js";
import { heading, judged, row, size, time, times } from "./report.js";
import { browser, chromium, close, example, highs, native } from "./runners.js";

/** @typedef {import("./runners.js").Timing} Timing */

const SEEDS = [1, 2, 3];
const CONCAVE = [3, 4, 4.5];
const CONVEX = [1, 3, 6];

/** @param {number} buyers @param {number} periods @param {Record<string, number>} [more] */
const random = (buyers, periods, more = {}) => example("random", { buyers, periods, highest: 100, storage: 2, ...more });
/** @param {number} units @param {number} periods @param {number} [seed] */
const single = (units, periods, seed = 1) => example("random-single", { units, periods, highest: 100, storage: 2, seed });
/** Few ties, which is the hard case. @param {number} buyers @param {number} periods */
const large = (buyers, periods) => random(buyers, periods, { highest: 1_000_000, storage: 100 });

/** The host's timing and Chromium's. @param {string} work @param {object | string} game @returns {Promise<Timing[]>} */
async function both(work, game) {
  const file = typeof game === "string" ? game : JSON.stringify(game);
  const timings = [native(work, file), await chromium(work, file)];
  assert.equal(timings[1].result, timings[0].result);
  return timings;
}

/** @param {object} game @param {Timing} exact @returns {Timing} */
function byHighs(game, exact) {
  const timing = highs(JSON.stringify(game));
  const [top, bottom = 1] = exact.result.split(" ")[1].split("/").map(Number);
  const [status, revenue] = timing.result.split(" ");
  const excess = Number(revenue) - top / bottom;
  assert.ok(excess < 0.01 && (excess > -0.01 || status === "limit"), `HiGHS: ${timing.result}, exact: ${exact.result}`);
  return timing;
}

/** A row of times, each within `goal` seconds. @param {string} name @param {Timing[]} timings @param {number} [goal] @param {...string} more */
function timed(name, timings, goal = Infinity, ...more) {
  const cell = (/** @type {Timing} */ { seconds, result }) => (result.startsWith("limit") ? judged(`limit after ${time(seconds)}`, false) : judged(time(seconds), seconds <= goal));
  const slowdown = timings[1].seconds / timings[0].seconds;
  row(name, ...timings.map(cell), judged(times(slowdown), slowdown <= 2), goal < Infinity ? time(goal) : "", ...more);
}

/** A row of ratios. @param {string} name @param {Timing[]} slow @param {Timing[]} fast @param {"≥" | "≤"} sense @param {number} goal */
function compared(name, slow, fast, sense, goal) {
  const ratios = slow.map((timing, index) => timing.seconds / fast[index].seconds);
  row(`↳ ${name}`, ...ratios.map((ratio) => judged(times(ratio), sense === "≥" ? ratio >= goal : ratio <= goal)), "", `${sense} ${times(goal)}`);
}

/** @param {string} work @param {object[]} games @returns {Promise<Timing[]>} */
async function slowest(work, games) {
  const all = [];
  for (const game of games) all.push(await both(work, game));
  return all.reduce((worst, next) => (next[0].seconds > worst[0].seconds ? next : worst));
}

const COLUMNS = ["Work", "Native", "Chromium", "wasm ÷ native", "Goal"];

async function linear() {
  heading("Preannounced, linear storage", ...COLUMNS);
  const year = random(100, 52);
  const [solved, program] = [await both("preannounced", year), await both("program", year)];
  assert.equal(native("slopes", JSON.stringify(year)).result, program[0].result);
  timed("100 × 52", solved);
  timed("100 × 52, the paper's program", program);
  compared("speed-up", program, solved, "≥", 1000);

  const small = random(20, 12);
  const exact = await both("preannounced", small);
  const mixed = byHighs(small, exact[0]);
  timed("20 × 12", exact);
  compared(`speed-up over HiGHS, which takes ${time(mixed.seconds)}`, [mixed, mixed], exact, "≥", 1000);

  for (const [buyers, periods] of [[1000, 1000], [100, 10_000]]) {
    const [game, name] = [large(buyers, periods), `${buyers.toLocaleString("en")} × ${periods.toLocaleString("en")}`];
    const [whole, sorted] = [await both("preannounced", game), await both("sort", game)];
    timed(name, whole);
    compared(`over sorting the values, which takes ${time(sorted[0].seconds)} natively`, whole, sorted, "≤", 10);
    compared("over a tenth of the periods", whole, await both("preannounced", large(buyers, periods / 10)), "≤", 15);
    const read = await both("file", game.values.join("\n"));
    assert.equal(read[0].result, whole[0].result);
    timed(`${name}, from CSV to JSON`, read);
    row("↳ peak memory", ...read.map(({ bytes }) => judged(size(bytes), !bytes || bytes < 300e6)), "", "300 MB");
  }
}

async function methods() {
  heading("The sweep against the slopes, natively", "Buyers × periods", "Sweep", "Slopes");
  for (const [buyers, periods] of [[20_000, 5], [5000, 20], [2000, 50], [1000, 100], [100, 1000]]) {
    const file = JSON.stringify(large(buyers, periods));
    const [sweep, slopes] = [native("sweep", file), native("slopes", file)];
    assert.equal(slopes.result, sweep.result);
    row(`${buyers.toLocaleString("en")} × ${periods.toLocaleString("en")}`, time(sweep.seconds), time(slopes.seconds));
  }
}

async function contingent() {
  heading("Contingent", ...COLUMNS, "Memory");
  const seeded = (/** @type {number} */ buyers, /** @type {number} */ periods) => SEEDS.map((seed) => random(buyers, periods, { seed }));
  /** @type {[string, object[], number][]} */
  const cases = [
    ["5 × 5", seeded(5, 5), 1], ["6 × 4", seeded(6, 4), 1], ["8 × 3", seeded(8, 3), 1], ["16 × 2", seeded(16, 2), 1],
    ["6 × 5", seeded(6, 5), 10], ["7 × 4", seeded(7, 4), 10], ["10 × 3", seeded(10, 3), 10], ["20 × 2", seeded(20, 2), 10],
    ["Log N, n = 4", [example("log-n", { n: 4 })], 10],
    ["Reverse gap, n = 4", [example("reverse-gap", { n: 4 })], 10],
    ["One buyer, 30 × 12", SEEDS.map((seed) => single(30, 12, seed)), 10],
    ["Harmonic, N = 500", [example("harmonic-single", { n: 500 })], 10],
    ["4 × 2, counts of 200 to 500", seeded(4, 2).map((game) => ({ ...game, counts: [200, 300, 400, 500] })), 1],
    ["↳ with an ordering cost", seeded(4, 2).map((game) => ({ ...game, counts: [200, 300, 400, 500], ordering_cost: 10 })), 1],
    ["6 × 2, counts of 300, an ordering cost", seeded(6, 2).map((game) => ({ ...game, counts: Array(6).fill(300), ordering_cost: 10 })), 10],
  ];
  for (const [name, games, goal] of cases) {
    const timings = await slowest("contingent", games);
    timed(name, timings, goal, timings.map(({ bytes }) => size(bytes)).join(", "));
  }
  for (const [buyers, periods] of [[10, 3], [8, 4]]) {
    const equal = await both("contingent", random(buyers, periods, { highest: 1, storage: 0 }));
    timed(`${buyers} × ${periods}, all values equal`, equal);
    compared("over random values", equal, await slowest("contingent", seeded(buyers, periods)), "≤", 3);
  }
  for (const [buyers, periods, goal] of [[8, 5, 1.7], [6, 8, 3.3]]) {
    const game = random(buyers, periods);
    const timings = await both("contingent, raised", game);
    timed(`${buyers} × ${periods}, with the limits raised`, timings, goal, timings.map(({ bytes }) => size(bytes)).join(", "));
    const shared = native("contingent, raised", JSON.stringify(game), cpus().length);
    assert.equal(shared.result, timings[0].result);
    row("↳ on all cores", judged(time(shared.seconds), shared.seconds <= goal), "", "", time(goal));
  }
  const [fast, plain] = [await both("contingent", random(5, 5)), await both("plain", random(5, 5))];
  assert.equal(fast[0].result, plain[0].result);
  timed("5 × 5, the plain solver", plain);
  compared("speed-up", plain, fast, "≥", 30);
}

async function takers() {
  heading("Price takers", ...COLUMNS);
  for (const [buyers, periods, goal] of [[20, 12, 0.016], [100, 52, 1], [1000, 365, 30]]) {
    const name = `${buyers.toLocaleString("en")} × ${periods}`;
    timed(name, await both("takers", random(buyers, periods)), goal);
    timed("↳ values to 10,000, storage 200", await both("takers", random(buyers, periods, { highest: 10_000, storage: 200 })), goal);
    timed("↳ values to a million, storage 100", await both("takers", large(buyers, periods)), goal);
  }
}

async function mixed() {
  const columns = ["Games", "With gaps", "Of those, exact", "Revenue moves", "Median", "Slowest", "↳ in Chromium", "↳ over pure", "↳ memory", "Goal"];
  heading("Mixed replies", "Size", ...columns);
  const sizes = [[3, 3, 1], [4, 4, 1], [5, 4, 1], [6, 3, 1], [2, 12, 1], [5, 5, 5], [3, 8, 5], [8, 3, 5], [6, 5, 30], [7, 4, 30], [10, 3, 30]];
  for (const [buyers, periods, goal] of sizes) {
    const games = Array.from({ length: { 1: 400, 5: 100 }[goal] ?? 25 }, (_, seed) => random(buyers, periods, { seed }));
    const all = games.map((game) => ({ game, ...native("filling", JSON.stringify(game)) }));
    const gapped = all.filter(({ result }) => result !== "no gaps").sort((a, b) => a.seconds - b.seconds);
    const share = (/** @type {string} */ word) => `${Math.round((100 * gapped.filter(({ result }) => result.includes(word)).length) / gapped.length)}%`;

    const hardest = gapped[gapped.length - 1].game;
    const [timings, pure] = [await both("mixed", hardest), native("contingent", JSON.stringify(hardest))];
    const slowest = timings.map(({ seconds, result }) => (result.startsWith("limit") ? judged("limit", false) : judged(time(seconds), seconds <= goal)));
    const ratio = timings[0].seconds / pure.seconds;
    const counts = [String(all.length), String(gapped.length), share("solved"), share("moved")];
    const median = time(gapped[gapped.length >> 1].seconds);
    row(`${buyers} × ${periods}`, ...counts, median, ...slowest, judged(times(ratio), ratio <= 5), size(timings[0].bytes), time(goal));
  }
}

async function range() {
  heading("Every pure equilibrium", "Size", "Several revenues", "None", "Limit", "Median", "Slowest", "↳ in Chromium", "Goal");
  const seeded = (/** @type {number} */ buyers, /** @type {number} */ periods, more = {}) => Array.from({ length: 100 }, (_, seed) => random(buyers, periods, { seed, ...more }));
  const sizes = [[3, 3, 1 / 30], [4, 2, 1 / 30], [4, 3, 1], [3, 4, 1], [2, 6, 1], [8, 2, 1], [4, 4, 10]];
  /** @typedef {[string, object[], number]} Case */
  const cases = [
    ...sizes.map(([buyers, periods, goal]) => /** @type {Case} */ ([`${buyers} × ${periods}`, seeded(buyers, periods), goal])),
    ...[sizes[0], sizes[3], sizes[4]].map(([buyers, periods, goal]) => /** @type {Case} */ ([`${buyers} × ${periods}, values up to 6`, seeded(buyers, periods, { highest: 6, storage: 1 }), goal])),
    /** @type {Case} */ (["Log N, n = 3", [example("log-n", { n: 3 })], 10]),
  ];
  for (const [name, games, goal] of cases) {
    const all = games.map((game) => ({ game, ...native("range once", JSON.stringify(game)) })).sort((a, b) => a.seconds - b.seconds);
    const counts = ["several", "none", "limit"].map((word) => String(all.filter(({ result }) => result.startsWith(word)).length));
    const slowest = (await both("range", all[all.length - 1].game)).map(({ seconds }) => judged(time(seconds), seconds <= goal));
    row(name, ...counts, time(all[all.length >> 1].seconds), ...slowest, time(goal));
  }
}

async function lasting() {
  heading("Time and durable goods", ...COLUMNS);
  const durable = (/** @type {object} */ game, /** @type {string} */ discount) => ({ ...game, version: 2, good: "durable", storage: 0, discount });
  /** Each column falls. @param {number} buyers @param {number} periods */
  const ordered = (buyers, periods) => ({ ...example("random-single", { units: buyers, periods, highest: 1_000_000 }), market: "multi" });
  const year = { ...random(100, 52), version: 2, discount: "0.99" };
  for (const rise of [1, 4]) {
    const production_cost = Array.from({ length: 52 }, (_, period) => (rise * period) % 52);
    timed(`Preannounced, 100 × 52, d = 0.99, costs that rise by ${rise}`, await both("preannounced", { ...year, production_cost }), 1);
  }
  for (const work of ["preannounced", "lease", "skimming"]) {
    timed(`Ordered, ${work}, 10,000 × 52`, await both(work, durable(ordered(10_000, 52), "1")), 1);
    timed(`Ordered, ${work}, 100 × 12, d = 0.9`, await both(work, durable(ordered(100, 12), "0.9")), 0.016);
  }
  const crowd = durable(ordered(10_000, 52), "0.9");
  timed("Ordered, skimming, 10,000 × 52, d = 0.9", await both("skimming", crowd), 2);
  const [report, explained] = [await both("report", crowd), await both("explain", crowd)];
  assert.equal(explained[0].result, report[0].result);
  timed("↳ the full report", report, 2);
  timed("↳ its explanation", explained);
  compared("over the report", explained, report, "≤", 1);
  for (const [buyers, periods] of [[30, 4], [100, 3], [20, 6]]) {
    const game = durable(random(buyers, periods), "0.9");
    const exact = await both("preannounced", game);
    const mixed = byHighs(game, exact[0]);
    timed(`Not ordered, preannounced, ${buyers} × ${periods}, d = 0.9`, exact);
    compared(`speed-up over HiGHS, which ${mixed.result.startsWith("limit") ? "is stopped at" : "takes"} ${time(mixed.seconds)}`, [mixed, mixed], exact, "≥", 5);
  }
  timed("Durable, contingent, 12 × 4", await slowest("contingent", SEEDS.map((seed) => durable(random(12, 4, { seed }), "0.9"))), 5);
  timed("Durable, price takers, 100 × 12", await both("takers", durable(large(100, 12), "0.9")), 1);
}

async function general() {
  heading("Preannounced, general costs", ...COLUMNS);
  for (const [rows, periods, goal] of [[4, 4, 1], [5, 5, 10], [8, 4, 10]]) {
    const costs = [{ storage: CONCAVE }, { storage: CONVEX }, { ordering_cost: 10 }];
    const name = `${rows} × ${periods}`;
    timed(`${name}, many buyers`, await slowest("preannounced", costs.map((cost, seed) => ({ ...random(rows, periods, { seed }), ...cost }))), goal);
    timed(`${name}, one buyer`, await slowest("preannounced", costs.map((cost, seed) => ({ ...single(rows, periods, seed), ...cost }))), goal);
    const game = { ...random(rows, periods), storage: CONCAVE };
    const exact = await both("preannounced", game);
    const mixed = byHighs(game, exact[0]);
    compared(`many buyers: speed-up over HiGHS, which ${mixed.result.startsWith("limit") ? "is stopped at" : "takes"} ${time(mixed.seconds)}`, [mixed, mixed], exact, "≥", 10);
  }
  const equal = example("random-single", { units: 1, periods: 12 });
  timed("1 × 12, all values 5, storage 1, ordering cost 2", await both("preannounced", { ...equal, values: [Array(12).fill(5)], storage: 1, ordering_cost: 2 }), 1);
  for (const [units, periods] of [[30, 12], [10, 52]]) {
    timed(`${units} × ${periods}, one buyer, an ordering cost`, await both("preannounced", { ...single(units, periods), ordering_cost: 10 }), 1);
  }
}

async function smooth() {
  heading("Smooth markets, with a cost of 5 and a discount of 0.9", ...COLUMNS);
  /** @type {Record<string, (period: number) => object>} */
  const lines = {
    "one line": () => ({ highest: 100, buyers: 100 }),
    "lines that all differ": (period) => ({ highest: 20 + ((period * 37) % 101), lowest: period % 3 ? 0 : 10, buyers: 20 + ((period * 53) % 81) }),
  };
  for (const [periods, goal] of [[12, 1 / 60], [200, 1]]) {
    for (const good of [{ good: "storable", storage: 1 }, { good: "durable" }]) {
      for (const [name, line] of Object.entries(lines)) {
        const demand = Array.from({ length: periods }, (_, period) => line(period));
        timed(`${periods} periods, ${good.good}, ${name}`, await both("report", { version: 3, market: "smooth", demand, production_cost: 5, discount: 0.9, ...good }), goal);
      }
    }
  }
}

/** @type {Record<string, () => Promise<void>>} */
const SECTIONS = { linear, methods, contingent, takers, mixed, range, general, lasting, smooth, page };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
try {
  for (const name of chosen) if (!Object.hasOwn(SECTIONS, name)) throw new Error(`${name} is not one of ${Object.keys(SECTIONS).join(", ")}`);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Chromium ${browser.version()}`);
  for (const name of chosen) await SECTIONS[name]();
} finally {
  await close();
}
