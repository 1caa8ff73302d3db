import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { run, scratch } from "./support.js";

for (const [program, version, message] of [["node", "v18.20.4", /need Node 20\.19 or later, and this is 18\.20\.4/], ["python3", "Python 3.9.2", /need Python 3\.11 or later, and this is 3\.9\.2/]]) {
  test(`setup refuses ${program} ${version}, and says what is needed`, (context) => {
    const folder = scratch(context);
    writeFileSync(join(folder, program), `#!/bin/sh\necho ${version}\n`, { mode: 0o755 });
    const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, STOCKPILE_TOOLS: folder };
    assert.throws(() => run("scripts/setup.sh", ["test"], { env }), message);
  });
}
