// Every view of the released build, held to WCAG and searched for text that cannot be read.
import assert from "node:assert/strict";
import axe from "axe-core";
import { illegible, recordCanvases } from "../legibility.js";
import { DESKTOP, PHONE, scenario } from "../support.js";
import { visitEveryView } from "../views.js";

const WCAG = { type: "tag", values: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] };
/** The themes differ in their colours alone. */
const COLOURS = { type: "rule", values: ["color-contrast", "link-in-text-block"] };

async function faults(page, runOnly) {
  const { violations } = await page.evaluate((runOnly) => window.axe.run({ runOnly, resultTypes: ["violations"] }), runOnly);
  const sideways = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
  return [
    ...violations.flatMap((rule) => rule.nodes.slice(0, 2).map((node) => `${rule.id} at ${node.html.slice(0, 120)}`)),
    ...(sideways ? ["scrolls sideways"] : []),
    ...(await page.evaluate(illegible)).slice(0, 4),
  ];
}

for (const [colorScheme, screen, rules] of [["light", DESKTOP, WCAG], ["dark", { viewport: { width: 1024, height: 768 } }, COLOURS], ["light", PHONE, WCAG]]) {
  scenario(`no view breaks WCAG 2.2 AA, or has text that is cut off or covered: ${colorScheme}, ${screen.viewport.width} wide`, async (open) => {
    const page = await open("", { colorScheme, prepare: `${axe.source};(${recordCanvases})()`, ...screen });
    const found = [];
    await visitEveryView(page, async (where) => found.push(...(await faults(page, rules)).map((fault) => `${where}: ${fault}`)));
    assert.deepEqual(found, []);
  });
}
