import assert from "node:assert/strict";
import { recordCanvases } from "./legibility.js";
import { DECIMALS } from "./views.js";
import { TWO_BUYERS, chartMenu, download, eventually, follow, linkTo, says, scenario, table } from "./support.js";

const CONTINGENT = "#b9460a";
const chart = (page, title) => page.locator(".view .chart", { has: page.locator("figcaption", { hasText: title }) }).locator("canvas");
const drawn = (page, title) => chart(page, title).evaluate((canvas) => canvas.drawn);
const textsOf = async (page, title) => (await drawn(page, title)).texts.map(({ text }) => text);
const recording = { prepare: recordCanvases };

scenario("Strategy fills a dot only for what that very price earns", async (open) => {
  const page = await open("#/?view=strategy", recording);
  await says(page, /\n3 to 10\s+2\s+1\s+34\s+Post 10\s+0 to under 3\s+2\s+2\s+under 12/, ".view");
  await eventually(async () => (await textsOf(page, "Revenue")).includes("12"), true);
  const { dots } = await drawn(page, "Revenue");
  const leftmost = Math.min(...dots.map(({ at }) => at[0]));
  // What is drawn last at a point is what shows there.
  const atThree = new Map(dots.filter(({ at }) => at[0] === leftmost).map(({ at, colour }) => [at[1], colour]));
  assert.deepEqual([...atThree.values()], ["#ffffff"]);
});

scenario("where units are drawn as lines, so is their key", async (open) => {
  const page = await open(linkTo({ values: table(100, 52), storage: 2 }), recording);
  await says(page, /Among price takers/);
  await eventually(async () => (await textsOf(page, "Units")).includes("Preannounced"), true);
  const { texts, lines } = await drawn(page, "Units");
  const series = lines.filter(({ points }) => points.length === 52).map(({ colour }) => colour);
  const sampleOf = (name) => {
    const { left, top, bottom } = texts.find(({ text }) => text === name);
    return lines.filter(({ points }) => points.every(([x, y]) => x < left && x > left - 55 && y > top && y < bottom)).map(({ colour }) => colour);
  };
  const samples = ["Bought", "Used"].flatMap(sampleOf);
  assert.equal(samples.length, 4);
  for (const colour of samples) assert.ok(series.includes(colour), colour);
});

scenario("charts and their tables use the names of periods", async (open) => {
  const page = await open(linkTo({ ...TWO_BUYERS, period_names: ["May", "June"] }), recording);
  for (const [view, title] of [["Compare", "Prices"], ["Compare", "Who buys when"], ["Contours", "Contours"], ["Play", "Your prices"]]) {
    await follow(page, view);
    await eventually(async () => (await textsOf(page, title)).join(" "), /May June/);
    await chartMenu(page, title, "Show the data");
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

  const svg = await download(page, () => chartMenu(page, "Buyer surplus against storage cost", "Save as SVG"));
  assert.match(svg.bytes.toString(), />\s*Buyer surplus against storage cost\s*</);
});

scenario("no bound above the sum of all values is shown", async (open) => {
  const page = await open();
  await says(page, /The best fixed price is 15 and earns 30/, ".view");
  assert.doesNotMatch(await page.locator(".results").innerText(), /62\.5|Lemma/);
});

scenario("contour labels keep the order of their rays, and all 20 of a 5 x 4 game have one", async (open) => {
  for (const game of [DECIMALS, { values: table(5, 4), storage: 2 }]) {
    const page = await open(linkTo(game, "view=contours"), recording);
    const rank = (text) => Number(text.slice(1).normalize("NFKC"));
    const downwards = async () => (await drawn(page, "Contours")).texts.filter(({ text }) => text.startsWith("γ")).sort((a, b) => a.top - b.top).map(({ text }) => rank(text));
    await eventually(downwards, game.values.flat().map((_, index) => index + 1));
  }
});

scenario("no price line crosses a period without a sale", async (open) => {
  const page = await open(linkTo({ values: [[9, 0, 3], [8, 0, 3]], storage: 1 }), recording);
  await eventually(async () => (await drawn(page, "Prices")).dots.filter(({ colour }) => colour === CONTINGENT).length, 2);
  const { lines } = await drawn(page, "Prices");
  assert.deepEqual(lines.filter(({ colour, points }) => /#b9460a|185, 70/.test(colour) && points.at(-1)[0] - points[0][0] > 40), []);
  await follow(page, "Contours");
  await eventually(async () => (await textsOf(page, "Contours")).includes("price 3"), true);
  const isSquare = ({ points }) => points.length === 6;
  assert.deepEqual((await drawn(page, "Contours")).lines.filter((line) => line.colour === "#1262a8" && !isSquare(line)), []);
});

scenario("a figure that a chart writes beside its marks is also in its text for screen readers", async (open) => {
  const page = await open(linkTo({ values: [[17.25, 15.5], [10.75, 4.125]], storage: 1 }, "view=contours"), recording);
  const canvas = page.locator(".view canvas").first();
  const figures = () => canvas.evaluate(({ drawn }) => drawn?.texts.flatMap(({ text }) => text.match(/\d+\.\d\d+/g) ?? []) ?? []);
  await eventually(async () => (await figures()).length > 1, true);
  const spoken = await canvas.evaluate((element) => `${element.ariaLabel} ${element.ariaDescription}`);
  assert.deepEqual((await figures()).filter((figure) => !spoken.includes(figure)), []);
});
