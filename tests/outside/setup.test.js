// scripts/setup.sh on other people's machines. Each is a PATH of stubs, which write down how they were called.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { test } from "node:test";
import { ROOT, repositoryCopy, run, scratch } from "./support.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const pin = (name) => read("scripts/tools.sh").match(new RegExp(`${name}_PIN=(.*)`))[1];
const which = (name) => run("sh", ["-c", `command -v ${name}`]).trim();
const UTILITIES = ["bash", "dirname", "env", "find", "grep", "gzip", "head", "ln", "mkdir", "rm", "sed", "sort", "tar", "tr"];

const SHA256 = run("sh", ["-c", "command -v sha256sum || command -v shasum"]).trim();

const uname = (system, processor) => `[ "$1" = -s ] && echo ${system} || echo ${processor}`;
const rustc = (version, sysroot) => `[ "$1" = --version ] && echo "rustc ${version} (0 2026-01-01)" || echo "$HOME/${sysroot}"`;
/** A rustup that succeeds, and whose own Rust is at `sysroot`. */
const rustup = (sysroot) => `[ "$1" != which ] || echo "$HOME/${sysroot}/bin/rustc"`;
const CURL = { curl: `exec ${which("curl")} --noproxy '*' "$@"` };

/** A machine that lacks nothing for `make serve`. */
const READY = {
  uname: uname("Linux", "x86_64"),
  id: "echo 1000",
  cc: "",
  cargo: `echo "CFLAGS=$CFLAGS" >> "$HOME/calls"`,
  rustc: rustc("1.95.0", "with-wasm"),
  node: "echo v20.19.0",
  trunk: `echo trunk ${pin("TRUNK")}`,
  "wasm-bindgen": `echo wasm-bindgen ${pin("WASM_BINDGEN")}`,
};
const UBUNTU = {
  node: null,
  sudo: `"$@"`,
  "apt-cache": `[ "$1" = show ] || { [ "$2" = nodejs ] && echo "  Candidate: 18.19.1+dfsg-6ubuntu5"; }`,
  "apt-get": "",
};
const MAC = { uname: uname("Darwin", "arm64"), "xcode-select": "" };

/** Sets a job up on READY with these programs changed; `null` takes one away. */
async function setUp(context, job, changes, variables = {}) {
  const home = scratch(context);
  const bin = join(home, "bin");
  mkdirSync(bin);
  mkdirSync(join(home, "with-wasm/lib/rustlib/wasm32-unknown-unknown"), { recursive: true });
  writeFileSync(join(home, "calls"), "");
  for (const path of [...UTILITIES.map(which), SHA256]) symlinkSync(path, join(bin, basename(path)));
  for (const [name, body] of Object.entries({ ...READY, ...changes })) {
    if (body !== null) writeFileSync(join(bin, name), `#!/bin/sh\necho "${name} $*" >> "$HOME/calls"\n${body}\n`, { mode: 0o755 });
  }
  const env = { HOME: home, PATH: bin, STOCKPILE_TOOLS: join(home, "tools"), ...variables };
  const [error, said] = await new Promise((resolve) => execFile("scripts/setup.sh", [job], { cwd: ROOT, env }, (failure, _, stderr) => resolve([failure, stderr])));
  return { refused: Boolean(error), said, calls: readFileSync(join(home, "calls"), "utf8"), tools: env.STOCKPILE_TOOLS };
}

/** A stand-in for the makers' downloads. */
async function releases(context, answer) {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    answer(response, request.url);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  context.after(() => server.close().closeAllConnections());
  return { asked, variables: { STOCKPILE_RELEASES: `http://127.0.0.1:${server.address().port}` } };
}

test("tools on PATH are used, and nothing is said or installed", async (context) => {
  const { refused, said, calls } = await setUp(context, "serve", {});
  assert.deepEqual([refused, said], [false, ""]);
  assert.doesNotMatch(calls, /install/);
});

test("Ubuntu 24.04 serves the page with its own Node 18, and each sudo is announced", async (context) => {
  const { refused, said, calls } = await setUp(context, "serve", UBUNTU);
  assert.equal(refused, false, said);
  assert.match(calls, /^apt-get install .* nodejs$/m);
  assert.deepEqual(said.match(/(?<=so it runs: )sudo .*/g), calls.match(/^sudo .*/gm));
});

test("Ubuntu 24.04's Node is refused for the tests before anything is installed", async (context) => {
  const { refused, said, calls } = await setUp(context, "test", UBUNTU);
  assert.ok(refused);
  assert.match(said, /needs Node 20\.19 or later, and there is none\. Install it from https:\/\/nodejs\.org/);
  assert.doesNotMatch(calls, /sudo|apt-get/);
});

for (const [machine, job, changes, advice] of [
  ["a Mac with no Rust", "serve", { ...MAC, rustc: null, cargo: null }, /there is none\. Install Rust with rustup/],
  ["a Mac with Homebrew's old Rust", "serve", { ...MAC, rustc: rustc("1.80.1", "bare") }, /found 1\.80\.1\. Install Rust with rustup/],
  ["a Mac whose Rust has no wasm target", "serve", { ...MAC, rustc: rustc("1.95.0", "bare") }, /wasm target, which this Rust lacks\. Install Rust with rustup/],
  ["a Mac with an old rustup toolchain", "serve", { ...MAC, rustup: rustup("bare"), rustc: rustc("1.80.1", "bare") }, /rustup update stable/],
  ["a Mac with Homebrew's Rust ahead of rustup's", "serve", { ...MAC, rustup: rustup("with-wasm"), rustc: rustc("1.95.0", "bare") }, /wasm target\. The Rust at .*rustc comes before rustup's on PATH/],
  ["a Mac with Homebrew's old Rust ahead of rustup's", "serve", { ...MAC, rustup: rustup("with-wasm"), rustc: rustc("1.80.1", "bare") }, /found 1\.80\.1\. The Rust at .* comes before rustup's/],
  ["a Mac with no linker", "serve", { ...MAC, "xcode-select": "exit 2" }, /xcode-select --install/],
  ["an old Python", "release", { python3: "echo Python 3.9.2" }, /needs Python 3\.11 or later, and found 3\.9\.2/],
  ["Git Bash on Windows", "serve", { uname: uname("MINGW64_NT-10.0", "x86_64") }, /wsl --install/],
]) {
  test(`${machine} is told the next step`, async (context) => {
    const { refused, said } = await setUp(context, job, changes);
    assert.ok(refused);
    assert.match(said, advice);
    assert.doesNotMatch(said, /apt-get|Debian/);
  });
}

/** Sets up a Mac that lacks Trunk. Its makers offer an archive, with the file that `checksum` makes of its hash under `suffix`. */
async function setUpTrunk(context, suffix, checksum) {
  const folder = scratch(context);
  writeFileSync(join(folder, "trunk"), `#!/bin/sh\necho "downloaded trunk $*" >> "$HOME/calls"\n${READY.trunk}\n`, { mode: 0o755 });
  const archive = run("tar", ["-czf", "-", "-C", folder, "trunk"], { encoding: "buffer" });
  const path = `/trunk-rs/trunk/releases/download/v${pin("TRUNK")}/trunk-aarch64-apple-darwin.tar.gz`;
  const files = { [path]: archive, [path + suffix]: checksum(createHash("sha256").update(archive).digest("hex")) };
  const { variables } = await releases(context, (response, url) => (url in files ? response.end(files[url]) : response.writeHead(404).end()));
  return setUp(context, "serve", { ...MAC, ...CURL, trunk: null }, variables);
}

test("Trunk is taken from its makers' archive for this processor, with either form of checksum", async (context) => {
  for (const [suffix, checksum] of [[".sha256", (hash) => `${hash}\n`], [".sha256sum", (hash) => `${hash}  trunk.tar.gz\n`]]) {
    const { refused, said, calls, tools } = await setUpTrunk(context, suffix, checksum);
    assert.equal(refused, false, said);
    assert.ok(existsSync(join(tools, "bin/trunk")));
    assert.match(calls, /downloaded trunk/);
    assert.doesNotMatch(calls, /cargo install/);
  }
});

test("an archive with a wrong, an empty or no checksum is never run, and the tool is compiled instead", async (context) => {
  for (const [suffix, checksum] of [[".sha256", () => "0".repeat(64)], [".sha256", () => ""], [".elsewhere", (hash) => hash]]) {
    const { said, calls, tools } = await setUpTrunk(context, suffix, checksum);
    assert.match(said, /does not match a published checksum/);
    assert.doesNotMatch(calls, /downloaded trunk/);
    assert.match(calls, /^cargo install .*--bin trunk/m);
    assert.ok(!existsSync(join(tools, "releases/trunk")));
  }
});

for (const [manager, call] of [["micromamba", /^micromamba create .*--channel conda-forge trunk>=/m], ["brew", /^brew install .*trunk$/m]]) {
  test(`where the archive is missing, Trunk comes from ${manager}`, async (context) => {
    const { variables } = await releases(context, (response) => response.writeHead(404).end());
    const { calls } = await setUp(context, "serve", { ...CURL, trunk: null, [manager]: "" }, variables);
    assert.match(calls, call);
    assert.doesNotMatch(calls, /cargo install/);
  });
}

test("a host that never answers is asked once, and then each tool is compiled alone from its lock file", async (context) => {
  const { asked, variables } = await releases(context, () => {});
  const { refused, said, calls } = await setUp(context, "serve", { ...CURL, trunk: null, "wasm-bindgen": "echo wasm-bindgen 0.2.100" }, variables);
  assert.equal(refused, false, said);
  assert.equal(asked.length, 1);
  assert.match(said, /compiling trunk .*minutes/);
  // The flags are those without which GCC 16 fails.
  assert.match(calls, /^cargo install .*--locked .*--bin trunk trunk\nCFLAGS=.*NOT_SUPPORT_AVX512VNNI.*NOT_SUPPORT_VPCLMULQDQ$/m);
  assert.match(calls, /^cargo install .*--locked .*--bin wasm-bindgen .*wasm-bindgen-cli$/m);
});

test("the pinned tools are those that the lock file and Trunk ask for", () => {
  assert.equal(read("Cargo.lock").match(/name = "wasm-bindgen"\nversion = "(.*)"/)[1], pin("WASM_BINDGEN"));
  assert.equal(read("Trunk.toml").match(/wasm_opt = "version_(.*)"/)[1], pin("BINARYEN"));
});

test("a clone with Git for Windows' settings keeps LF in scripts", (context) => {
  const clone = join(scratch(context), "clone");
  run("git", ["-c", "core.autocrlf=true", "clone", "--quiet", repositoryCopy(context), clone]);
  for (const path of ["scripts/setup.sh", "Makefile"]) assert.equal(readFileSync(join(clone, path), "utf8"), read(path));
});
