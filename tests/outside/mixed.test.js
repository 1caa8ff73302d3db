// An outside solver judges the mixed replies.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, number, run, stockpile } from "./support.js";

const regrets = (strategy) => JSON.parse(run(process.env.PYTHON ?? "python3", [join(ROOT, "tests/outside/regret.py")], { input: JSON.stringify(strategy) }));
const complete = (game) => JSON.parse(stockpile(["strategy", "-", "--complete"], game));
const multi = (values, costs) => ({ version: 1, market: "multi", values, ...costs });

test("OpenSpiel finds no regret beyond epsilon in sampled stage games", () => {
  const random = (buyers, periods, seed) => JSON.parse(stockpile(["example", "random", `buyers=${buyers}`, `periods=${periods}`, "highest=100", "storage=2", `seed=${seed}`]));
  const games = [
    multi([[82, 64, 46], [86, 13, 73], [31, 52, 90]], { storage: 2 }),
    multi([[60, 25, 38], [51, 54, 66], [4, 76, 90]], { storage: 2 }),
    multi([[5, 0, 1, 6], [3, 4, 2, 4], [1, 4, 6, 6]], { storage: [0, 0], ordering_cost: 1 }),
    random(4, 4, 44),
    random(3, 8, 2),
    random(2, 12, 170),
  ];
  const statuses = new Set();
  for (const game of games) {
    const { status, epsilon } = JSON.parse(stockpile(["solve", "-", "--only", "mixed", "--json"], game)).mixed;
    const found = regrets(complete(game));
    assert.ok(found.length > 0 && Math.max(...found) <= number(epsilon) + 1e-10, `${Math.max(...found)} against ${epsilon}`);
    statuses.add(status);
  }
  assert.deepEqual([...statuses].sort(), ["approximate", "solved"]);
});

test("OpenSpiel does find the regret in a wrong mix", () => {
  const strategy = complete(multi([[0, 15, 19], [0, 5, 24], [6, 4, 10]], { storage: 1 }));
  const { mix } = strategy.plans.flatMap((plan) => plan.replies).find((reply) => reply.mix);
  for (const chance of mix[1]) Object.assign(chance, { from: "1/2", to: "1/2" });
  assert.equal(Math.max(...regrets(strategy)).toFixed(9), "1.500000000");
});
