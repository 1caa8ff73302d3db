// Charts as TikZ, compiled in Beamer frames.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { settled } from "../slides.js";
import { TWO_BUYERS, chartMenu, download, follow, goTo, linkTo, says, scenario } from "../support.js";

/** The text of each frame. No picture may be too large for its frame. */
function frames(pictures) {
  const cwd = mkdtempSync(join(tmpdir(), "stockpile-"));
  try {
    const body = pictures.map((picture, index) => {
      writeFileSync(join(cwd, `chart-${index}.tex`), picture);
      return `\\begin{frame}{A title}\\input{chart-${index}}\\end{frame}`;
    });
    writeFileSync(join(cwd, "talk.tex"), ["\\documentclass{beamer}\\usepackage{tikz}\\begin{document}", ...body, "\\end{document}"].join("\n"));
    execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "talk.tex"], { cwd });
    assert.doesNotMatch(readFileSync(join(cwd, "talk.log"), "latin1"), /Missing character|Overfull/);
    return execFileSync("pdftotext", ["talk.pdf", "-"], { cwd, encoding: "utf8" }).split("\f");
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

scenario("the charts of each tab and of a slide compile in Beamer, with or without annotations", async (open) => {
  const page = await open(linkTo({ ...TWO_BUYERS, period_names: ["5% {$&", "\\end{frame}"] }));
  const saved = async (title, item = "Save as TikZ") => (await download(page, () => chartMenu(page, title, item))).bytes;
  await says(page, /would charge 15/, ".why");
  const pictures = [await saved("Prices"), await saved("Prices", "Save as TikZ, without annotations"), await saved("Who gets what")];
  for (const view of ["Contours", "Strategy", "Equilibria", "Explore"]) {
    await follow(page, view);
    await page.locator(".view canvas").first().waitFor();
    pictures.push(await saved(""));
  }
  await goTo(page, "#/lecture/log-n?slide=3");
  await settled(page);
  await page.locator(".stage .chart").first().hover();
  pictures.push(await saved(""));

  const [annotated, plain, ...others] = frames(pictures);
  assert.match(annotated, /threat: 15/);
  assert.match(plain, /Contingent/);
  assert.doesNotMatch(plain, /threat/);
  assert.match(plain, /\\end\{frame\}/);
  assert.doesNotMatch(others.join(), /U\+/);
});
