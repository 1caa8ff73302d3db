// The worker that reads one table, with the engine.
import init, { readTable } from "./stockpile.js";
import { unpack } from "./unpack.js";

/** @param {MessageEvent<{ file: Blob, choices: [string, string][] }>} event */
self.onmessage = async ({ data: { file, choices } }) => {
  try {
    await init({ module_or_path: unpack(new URL("engine.wasm.xz", import.meta.url)) });
  } catch (error) {
    return reportError(error);
  }
  try {
    const { game, ...reading } = readTable(new Uint8Array(await file.arrayBuffer()), Object.fromEntries(choices));
    self.postMessage({ ...reading, game: JSON.stringify(game) });
  } catch (error) {
    self.postMessage({ ...Object(error), error: error instanceof Error ? error.message : String(error) });
  }
};
