// The worker that reads one table. It is fetched, with its wasm, only when a file is opened.
import init, { readTable } from "./stockpile.js";

/** @param {MessageEvent<{ file: Blob, choices: [string, string][] }>} event */
self.onmessage = async ({ data: { file, choices } }) => {
  try {
    await init();
    const { game, ...reading } = readTable(new Uint8Array(await file.arrayBuffer()), Object.fromEntries(choices));
    self.postMessage({ ...reading, game: JSON.stringify(game) });
  } catch (error) {
    self.postMessage({ ...Object(error), error: error instanceof Error ? error.message : String(error) });
  }
};
