// In Node the module starts at once, so that no `await init()` is needed.
import { readFileSync } from "node:fs";
import { initSync } from "./stockpile.js";

initSync({ module: readFileSync(new URL("stockpile_bg.wasm", import.meta.url)) });

export * from "./stockpile.js";
export { default } from "./stockpile.js";
