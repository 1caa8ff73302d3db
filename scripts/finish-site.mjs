// Trunk's last step: gathers the workers' modules in a folder with a hash in its name, and tells
// the service worker its files.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const site = process.env.TRUNK_STAGING_DIR;
if (!site) throw new Error("This script is run by Trunk, through scripts/wasm.sh.");

const inSite = (/** @type {string} */ name) => join(site, name);

/** @param {string} folder @returns {string[]} */
const filesIn = (folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => statSync(join(folder, name)).isFile()).sort();

/** @param {string[]} paths @param {"hex" | "base64"} encoding @returns {string} */
const digest = (paths, encoding) => paths.reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha256")).digest(encoding);

/** @param {string} path @param {string} blank @param {string} filled @returns {string} */
function fill(path, blank, filled) {
  const text = readFileSync(path, "utf8");
  if (!text.includes(blank)) throw new Error(`${path} should hold ${blank}`);
  return text.replaceAll(blank, () => filled);
}

const folder = inSite("parts");
mkdirSync(folder);
for (const name of readdirSync(site).filter((name) => /^stockpile-(solver|reader)/.test(name))) {
  renameSync(inSite(name), join(folder, name.replace("stockpile-", "")));
}

const parts = `parts-${digest(filesIn(folder).map((name) => join(folder, name)), "hex").slice(0, 16)}`;
renameSync(folder, inSite(parts));
const page = inSite("index.html");
writeFileSync(page, fill(page, "PARTS/", `${parts}/`));
const id = digest([page, "www/loading/service-worker.js"], "hex").slice(0, 24);
writeFileSync(page, fill(page, 'data-release=""', `data-release="${id}"`));

const hashed = filesIn(site).filter((name) => name !== "index.html");
const files = hashed.map((name) => ({ url: name.replaceAll("\\", "/"), integrity: `sha256-${digest([inSite(name)], "base64")}` }));
writeFileSync(inSite("service-worker.js"), fill("www/loading/service-worker.js", '{ id: "", files: [] }', JSON.stringify({ id, files })));
