import assert from "node:assert/strict";
import { recordCanvases } from "./legibility.js";
import { TWO_BUYERS, button, download, eventually, follow, linkTo, says, scenario, table } from "./support.js";

const CONTINGENT = "#b9460a";
const chart = (page, title) => page.locator(".view .chart", { has: page.locator("figcaption", { hasText: title }) }).locator("canvas");
const drawn = (page, title) => chart(page, title).evaluate((canvas) => canvas.drawn);
const textsOf = async (page, title) => (await drawn(page, title)).texts.map(({ text }) => text);
const recording = { prepare: recordCanvases };

scenario("Strategy fills a dot only for what that very price earns", async (open) => {
  const page = await open("#/?view=strategy", recording);
  await says(page, /exactly 3\s.*\s13\s+Post 3\s+0 to under 3\s.*\s12\s+approached/, ".view");
  await eventually(async () => (await textsOf(page, "Revenue")).includes("13"), true);
  const { dots } = await drawn(page, "Revenue");
  const leftmost = Math.min(...dots.map(({ at }) => at[0]));
  // What is drawn last at a point is what shows there.
  const atThree = new Map(dots.filter(({ at }) => at[0] === leftmost).map(({ at, colour }) => [at[1], colour]));
  assert.deepEqual([...atThree].sort((a, b) => a[0] - b[0]).map(([, colour]) => colour), [CONTINGENT, "#ffffff"]);
});

scenario("where units are drawn as lines, so is their key", async (open) => {
  const page = await open(linkTo({ values: table(100, 52), storage: 2 }), recording);
  await says(page, /With price takers/);
  await eventually(async () => (await textsOf(page, "Units")).includes("Preannounced"), true);
  const { texts, lines } = await drawn(page, "Units");
  const series = lines.filter(({ points }) => points.length === 52).map(({ colour }) => colour);
  const sampleOf = (name) => {
    const { left, top, bottom } = texts.find(({ text }) => text === name);
    return lines.find(({ points }) => points.every(([x, y]) => x < left && x > left - 30 && y > top && y < bottom))?.colour;
  };
  // The key is grey, as it serves both policies, and shows which line is the paler.
  const opacity = (colour) => colour.match(/0\.\d+/)?.[0] ?? "1";
  assert.deepEqual(["Bought", "Used"].map(sampleOf).map(opacity), series.slice(0, 2).map(opacity));
});

scenario("charts and their tables use the names of periods", async (open) => {
  const page = await open(linkTo({ ...TWO_BUYERS, period_names: ["May", "June"] }), recording);
  for (const [view, title] of [["Compare", "Prices"], ["Compare", "Units"], ["Contours", "Contours"], ["Play", "Your prices"]]) {
    await follow(page, view);
    await eventually(async () => (await textsOf(page, title)).join(" "), /May June/);
    await button(page, `Data of the chart: ${title}`).click();
    await says(page, /May[^]*June/, "dialog table");
    await page.keyboard.press("Escape");
  }
  await follow(page, "Strategy");
  await says(page, /Revenue against the price in May/, ".view");
});

scenario("a sweep draws no line across a jump, and its pictures have its title", async (open) => {
  const page = await open("#/?view=explore", recording);
  await says(page, /21 of 21/);
  const surpluses = (await page.getByRole("group", { name: "Points of the sweep" }).locator("td:last-child").allInnerTexts()).map(Number);
  const jump = surpluses.findIndex((surplus, index) => Math.abs(surplus - surpluses[index + 1]) > 3);
  assert.ok(jump >= 0, `${surpluses}`);

  await eventually(async () => (await drawn(page, "Buyer surplus")).dots.length >= 21, true);
  const { dots, lines } = await drawn(page, "Buyer surplus");
  const across = dots.filter(({ colour }) => colour === CONTINGENT).map(({ at }) => at[0]);
  const joins = (index) => lines.some(({ colour, points }) => colour === CONTINGENT && [index, index + 1].every((end) => points.some(([x]) => x === across[end])));
  assert.deepEqual([joins(jump + 1), joins(jump)], [true, false]);

  const svg = await download(page, () => button(page, "SVG of the chart: Buyer surplus against storage cost").click());
  assert.match(svg.bytes.toString(), />\s*Buyer surplus against storage cost\s*</);
});

scenario("no bound above the sum of all values is shown", async (open) => {
  const page = await open();
  await says(page, /All values sum to 46, and no policy can earn more\.\n/, ".view");
  assert.doesNotMatch(await page.locator(".results").innerText(), /62\.5|Lemma/);
});
