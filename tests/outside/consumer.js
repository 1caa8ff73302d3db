// Run, and checked against the types, in a folder where the npm package is installed.
import assert from "node:assert/strict";
import { batch, bestReply, example, examples, fromLink, readTable, smaller, solve, strategy, toLink, verify, verifyRange } from "stockpile";

/** @type {import("stockpile").Game} */
const game = { version: 1, market: "multi", values: [[17, "15"], [10, 4]], storage: 1 };
const report = solve(game);
assert.deepEqual(JSON.parse(JSON.stringify(report)), report);
assert.deepEqual([report.contingent?.prices, report.contingent?.sales], [["10", "4"], [3, 1]]);
assert.equal(solve(JSON.stringify(game), { only: "divisible" }).divisible?.revenue, "16");
assert.equal(solve(example("log-n", { n: 3 }), { ties: "mild" }).contingent?.revenue, "7");
assert.equal(solve(example("log-n", { n: 3 }), { max_states: 2 }).contingent?.status, "limit");
assert.equal(solve({ ...game, values: [[0.1, "1/3"]] }).preannounced?.revenue, "13/30");
const { mixed } = solve(example("no-pure-reply"));
assert.deepEqual([mixed?.status, mixed?.revenue, mixed?.gaps[0].mixers], ["solved", "50", [0, 1]]);
assert.equal(solve(example("no-pure-reply"), { pure: true }).mixed, undefined);
const { range } = solve(example("log-n", { n: 3 }), { only: "range" });
assert.deepEqual(range?.status === "solved" && [range.least, range.most], ["7", "10"]);
assert.deepEqual(bestReply(game, [10, null]).stored, [1, 0]);
assert.deepEqual(fromLink(`https://example.org/${toLink(game)}`).values, [["17", "15"], ["10", "4"]]);
assert.deepEqual(readTable(Buffer.from("1;2\n1,7;3"), { header: "yes" }).game.values, [["1.7", "3"]]);
assert.equal(verify(strategy(example("no-pure-reply"), { form: "complete" })).verdict, "verified");
assert.equal(verifyRange(game, solve(game, { only: "range" })).verdict, "verified");
assert.deepEqual(batch([game, "{}"]).map((result) => "error" in result), [false, true]);
assert.deepEqual([smaller(game), examples()[0].name], [null, "two-buyers"]);

assert.throws(() => bestReply(game, [10, NaN]), /price of period 2/);
assert.throws(() => readTable("a,1\nb,NA"), (error) => error instanceof Error && "questions" in error);
assert.throws(() => solve({ ...game, values: [[17, -1]] }), { name: "Error", message: /row 1, period 2: .*negative/ });
assert.throws(() => readTable("17,x"), { name: "Error", message: /cell B1/ });
// @ts-expect-error: no such rule
assert.throws(() => solve(game, { ties: "kind" }), /neither harsh nor mild/);
// @ts-expect-error: no such option
assert.throws(() => solve(game, { tie: "mild" }), /"tie" is not one of/);
// @ts-expect-error: no game
assert.throws(() => solve(undefined), /plain object/);

console.log(report.preannounced?.revenue, report.contingent?.revenue);
