// Trunk's last step: puts a hash in the table reader's address, and tells the service worker its files.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("This script is run by Trunk.");

/** @param {string[]} paths @param {"hex" | "base64"} encoding @returns {string} */
const digest = (paths, encoding) => paths.reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha256")).digest(encoding);

/** @param {string} source @param {string} blank @param {string} filled @returns {string} */
function fill(source, blank, filled) {
  const text = readFileSync(source, "utf8");
  if (!text.includes(blank)) throw new Error(`${source} should hold ${blank}`);
  return text.replace(blank, () => filled);
}

const inSite = (/** @type {string} */ name) => join(site, name);
const parts = ["stockpile-js.js", "stockpile-js_bg.wasm"];
const reader = `reader-${digest(["www/reader.js", ...parts.map(inSite)], "hex").slice(0, 16)}`;
mkdirSync(inSite(reader));
// The script takes the name that it has in the npm package, whose types www/reader.js is checked against.
for (const name of parts) renameSync(inSite(name), inSite(`${reader}/${name.replace("-js.js", ".js")}`));
copyFileSync("www/reader.js", inSite(`${reader}/reader.js`));

const page = inSite("index.html");
const id = digest([page, "www/service-worker.js"], "hex").slice(0, 16) + reader.slice(-8);
writeFileSync(page, fill(page, 'data-reader="" data-release=""', `data-reader="./${reader}/reader.js" data-release="${id}"`));

const names = readdirSync(site, { recursive: true, encoding: "utf8" }).filter((name) => name !== "index.html" && statSync(inSite(name)).isFile());
const files = [{ url: "./" }, ...names.sort().map((name) => ({ url: name.replaceAll("\\", "/"), integrity: `sha256-${digest([inSite(name)], "base64")}` }))];
writeFileSync(inSite("service-worker.js"), fill("www/service-worker.js", '{ id: "", files: [] }', JSON.stringify({ id, files })));
