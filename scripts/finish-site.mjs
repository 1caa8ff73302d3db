// Trunk's last step: packs the wasm, gathers the engine and the loader in a folder with a hash in its name,
// and tells the service worker its files.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const { TRUNK_STAGING_DIR: site, TRUNK_PROFILE: profile, TOOLS: tools } = process.env;
if (!site || !tools) throw new Error("This script is run by Trunk, through scripts/wasm.sh.");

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
// The script takes the name that it has in the npm package, whose types reader.js is checked against.
renameSync(inSite("stockpile-js.js"), join(folder, "stockpile.js"));
renameSync(inSite("stockpile-js_bg.wasm"), join(folder, "engine.wasm"));
for (const name of ["reader.js", "unpack.js"]) copyFileSync(join("www/loading", name), join(folder, name));
const decoder = readFileSync(join(tools, "node_modules/xz-decompress/dist/package/xz-decompress.min.js"), "utf8");
writeFileSync(join(folder, "xz.js"), `const home = {};\n(function () {\n${decoder}\n}).call(home);\nexport const { XzReadableStream } = home["xz-decompress"];\n`);

const modules = filesIn(site).filter((name) => name.endsWith(".wasm"));
execFileSync("xz", ["--threads=1", "--check=crc32", `--lzma2=preset=${profile === "release" ? "9e" : "0"},dict=2MiB,pb=0`, ...modules.map(inSite)]);

const parts = `parts-${digest(filesIn(folder).map((name) => join(folder, name)), "hex").slice(0, 16)}`;
renameSync(folder, inSite(parts));
const page = inSite("index.html");
writeFileSync(page, fill(page, "PARTS/", `${parts}/`));
const id = digest([page, "www/loading/service-worker.js"], "hex").slice(0, 24);
writeFileSync(page, fill(page, 'data-release=""', `data-release="${id}"`));

const hashed = filesIn(site).filter((name) => name !== "index.html");
const files = [{ url: "./" }, ...hashed.map((name) => ({ url: name.replaceAll("\\", "/"), integrity: `sha256-${digest([inSite(name)], "base64")}` }))];
writeFileSync(inSite("service-worker.js"), fill("www/loading/service-worker.js", '{ id: "", files: [] }', JSON.stringify({ id, files })));
