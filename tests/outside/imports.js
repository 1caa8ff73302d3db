// Which Rust file uses which, read from the `use` lines and the paths in the code.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** The paths in a use tree: `a::{b, c::d}` holds `a::b` and `a::c::d`. */
function pathsIn(tree) {
  const group = tree.match(/^([^{]*)\{(.*)\}$/s);
  if (!group) return [tree.replace(/ as \w+$/, "").split("::").filter((name) => name !== "self")];
  const branches = [""];
  let depth = 0;
  for (const character of group[2]) {
    depth += (character === "{") - (character === "}");
    if (character === "," && depth === 0) branches.push("");
    else branches[branches.length - 1] += character;
  }
  return branches.filter((branch) => branch.trim()).flatMap((branch) => pathsIn(group[1] + branch.trim()));
}

function readModule(source) {
  const code = source.split("#[cfg(test)]")[0].replace(/^\s*\/\/.*$/gm, "");
  const statement = /^\s*(pub(?:\(\w+\))? )?use ([^;]*);/gm;
  const uses = [...code.matchAll(statement)].flatMap(([, shared, tree]) => pathsIn(tree).map((path) => ({ path, shared })));
  const inline = code.replace(statement, "").match(/\b(crate|super)(::\w+)+/g) ?? [];
  return {
    // A path of one name shares a macro of the same file.
    exports: uses.filter((use) => use.shared && use.path.length > 1).map((use) => use.path),
    imports: [...uses.filter((use) => !use.shared).map((use) => use.path), ...inline.map((path) => path.split("::"))],
  };
}

/** For each module under `folder`, such as `charts::axes`, the modules that define what it uses. */
export function importGraph(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".rs") && !name.startsWith("bin"));
  const nameOf = (file) => file.replace(/(^lib|^main|[\\/]mod)?\.rs$/, "").replace(/[\\/]/g, "::");
  const modules = new Map(files.map((file) => [nameOf(file), readModule(readFileSync(join(folder, file), "utf8"))]));

  const follow = (module, [first, ...rest]) => {
    if (first === undefined) return module;
    if (first === "crate") return follow("", rest);
    if (first === "super") return follow(module.split("::").slice(0, -1).join("::"), rest);
    const child = module ? `${module}::${first}` : first;
    if (modules.has(child)) return follow(child, rest);
    const passedOn = modules.get(module).exports.find((path) => path.at(-1) === first);
    return passedOn ? follow(module, passedOn) : module;
  };
  const used = (name, { imports }) => new Set(imports.map((path) => follow(name, path)).filter((other) => other !== name));
  return new Map([...modules].map(([name, module]) => [name, used(name, module)]));
}

/** Each circle that a walk of the graph closes, as `a -> b -> a`. */
export function circlesIn(graph) {
  const [circles, done] = [[], new Set()];
  const visit = (name, trail) => {
    if (trail.includes(name)) return circles.push([...trail.slice(trail.indexOf(name)), name].join(" -> "));
    if (done.has(name)) return;
    for (const next of graph.get(name)) visit(next, [...trail, name]);
    done.add(name);
  };
  for (const name of graph.keys()) visit(name, []);
  return circles;
}
