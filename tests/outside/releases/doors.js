// How a stored question is put to the command, the npm package and the Python package.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, command, run } from "../support.js";

export const PACKAGE = join(ROOT, "target/npm/package");

/** The exit code, and what was printed as JSON: one document, or one on each line. `files` are written to `cwd` first. */
export function askCommand({ args, input, files = {} }, cwd) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const { status, stdout } = spawnSync(command(), args, { cwd, input, encoding: "utf8", maxBuffer: 1 << 28 });
  const documents = stdout.startsWith("{\n") ? [stdout] : stdout.split("\n").filter(Boolean);
  return { status, lines: documents.map((text) => JSON.parse(text)) };
}

/** Each subcommand with each of its flags. */
export function commandFlags() {
  const help = (...args) => run(command(), [...args, "--help"]);
  const names = [...help().matchAll(/^ {2}([a-z]+) {2}/gm)].map((match) => match[1]).filter((name) => name !== "help");
  return names.flatMap((name) => [...help(name).matchAll(/^ +(?:-\w, )?(--[\w-]+)/gm)].map((match) => `${name} ${match[1]}`));
}

export async function askNpm({ name, args }) {
  const stockpile = await import(pathToFileURL(join(PACKAGE, "node.js")));
  try {
    return { result: stockpile[name](...args) };
  } catch (error) {
    // Bad input is a plain Error. A missing function or a trap in the wasm is not.
    if (error.name !== "Error") throw error;
    return { throws: true };
  }
}

/** `cwd` is a folder with the wheel installed. */
const python = (task, cwd, input) => run(process.env.PYTHON, [join(ROOT, "tests/outside/releases/python_api.py"), task], { cwd, input, env: { ...process.env, PYTHONPATH: cwd } });

export const askPython = (codes, cwd) => JSON.parse(python("evaluate", cwd, JSON.stringify(codes)));
export const pythonNames = (cwd) => python("list", cwd).trim().split("\n");
