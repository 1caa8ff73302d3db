// Arrows point one way: see docs/architecture.md.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { circlesIn, importGraph } from "./imports.js";
import { ROOT, scratch } from "./support.js";

/** Each crate's top modules. One may use only those after it. */
const LAYERS = {
  src: "calls explore formats words explain seat walk report methods bounds examples smooth verify range divisible takers lease mixed contingent preannounced model",
  "src/bin/stockpile": null,
  "www/src": "app class lecture views builder files results state charts widgets equation offline theme typing words browser",
  "www/exercises/src": "code durable smooth policies reply contours announced last_price opening amounts dice exercise",
  "www/jobs/src": "protocol reading plays log_n turns",
  "www/solver/src": "tasks plays remainder market walk segments outbox",
  "bindings/npm/src": "functions tables convert",
};

function upwardImports(graph, layers) {
  const rank = (module) => layers.split(" ").indexOf(module.split("::")[0]);
  const modules = [...graph].filter(([module]) => module);
  const unlisted = modules.filter(([module]) => rank(module) < 0).map(([module]) => `${module} has no layer`);
  return [...unlisted, ...modules.flatMap(([module, used]) => [...used].filter((other) => rank(other) < rank(module)).map((other) => `${module} uses ${other}`))];
}

for (const [folder, layers] of Object.entries(LAYERS)) {
  test(`no module in ${folder} imports upwards or in a circle`, () => {
    const graph = importGraph(join(ROOT, folder));
    assert.deepEqual([...circlesIn(graph), ...(layers ? upwardImports(graph, layers) : [])], []);
  });
}

test("a circle is found through a re-export", (context) => {
  const folder = scratch(context);
  mkdirSync(join(folder, "low"));
  const files = { "lib.rs": "pub use low::{Other, Thing};", "high.rs": "use crate::Thing;", "low/mod.rs": "pub use thing::Thing;", "low/thing.rs": "fn f() { crate::high::g() }" };
  for (const [name, source] of Object.entries(files)) writeFileSync(join(folder, name), source);
  assert.deepEqual(circlesIn(importGraph(folder)), ["high -> low::thing -> high"]);
  assert.deepEqual(upwardImports(importGraph(folder), "high low"), ["low::thing uses high"]);
});
