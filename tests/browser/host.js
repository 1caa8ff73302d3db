// A static host on the loopback address, and the browsers on this machine.
import { existsSync, readdirSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { fontAt } from "./steady.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = process.env.STOCKPILE_DIST ?? join(ROOT, "dist");
const SUB_PATH = "/course/week-3/";
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm", ".svg": "image/svg+xml" };

/** @typedef {(response: import("node:http").ServerResponse, body: Buffer) => unknown} Send */

/**
 * Serves `host.folder` under a sub-path, and lists in `host.served` the files that it was asked for.
 * `host.detours` gives a name another answer: the address that it redirects to, or null for none.
 * @param {Send} send
 */
export async function serve(folder = DIST, caching = "max-age=600", send = (response, body) => response.end(body)) {
  const host = { folder, served: /** @type {string[]} */ ([]), detours: /** @type {Record<string, string | null>} */ ({}), url: "", close: () => {} };
  const server = createServer(async (request, response) => {
    const path = normalize(new URL(request.url ?? "", host.url).pathname);
    const font = await fontAt(path);
    if (font) return response.setHeader("cache-control", "max-age=600").end(font);
    const detour = host.detours[path.slice(SUB_PATH.length)];
    if (detour !== undefined) return (detour ? response.writeHead(302, { location: detour }) : response.writeHead(404)).end();
    const name = path.slice(SUB_PATH.length) || "index.html";
    const body = path.startsWith(SUB_PATH) && (await readFile(join(host.folder, name)).catch(() => null));
    if (!body) return response.writeHead(404).end();
    host.served.push(name);
    response.setHeader("content-type", TYPES[extname(name)] ?? "text/plain").setHeader("cache-control", caching);
    send(response, body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  host.url = `http://127.0.0.1:${port}${SUB_PATH}`;
  host.close = () => {
    server.close();
    server.closeAllConnections();
  };
  return host;
}

export const siteFiles = (folder = DIST) => readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => statSync(join(folder, name)).isFile());

/** The program named by the environment variable `setting`, or the first of `names` on PATH. @param {string} setting @param {string[]} names */
export function findProgram(setting, names) {
  const onPath = names.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  const found = process.env[setting] ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error(`Put ${names[0]} on PATH, or set ${setting} to its location.`);
  return found;
}

const chromiumOptions = () => ({
  // The headless shell has no windows of its own to set up, so it opens a profile in about half the time.
  executablePath: findProgram("CHROMIUM", ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]),
  chromiumSandbox: process.getuid?.() !== 0,
  args: ["--disable-gpu", "--disable-quic", "--font-render-hinting=none"],
});

export const launchChromium = () => chromium.launch(chromiumOptions());

/** Chromium with a profile that outlasts it. @param {string} folder */
export const launchProfile = (folder) => chromium.launchPersistentContext(folder, { ...chromiumOptions(), viewport: { width: 1366, height: 768 } });
