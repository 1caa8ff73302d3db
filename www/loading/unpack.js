// The site's wasm is stored as xz, which is a fifth smaller than a host's gzip and needs nothing of the host.
import { XzReadableStream } from "./xz.js";

/** @param {string | URL} address @returns {Promise<WebAssembly.Module>} */
export async function unpack(address) {
  const response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`${address} could not be fetched`);
  return WebAssembly.compileStreaming(new Response(new XzReadableStream(response.body), { headers: { "content-type": "application/wasm" } }));
}
