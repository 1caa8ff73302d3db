import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/", "tests/data/"] },
  js.configs.recommended,
  { files: ["www/**"], languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } } },
  // Tests and benchmarks run in Node and hand functions to the browser.
  { ignores: ["www/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
