import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { clickThrough } from "./slides.js";
import { PHONE, TWO_BUYERS, answer, button, choose, clipboard, eventually, follow, linkTo, newTab, says, scenario, table } from "./support.js";

const tokenOf = (game) => linkTo(game).split("g=")[1];
const planned = (page) => page.locator(".plan li > span").allInnerTexts();

/** The words of each printed page, wherever its lines break, and whether any picture in them is made of pixels. */
async function printed(page, format = "A4") {
  const input = await page.pdf({ format, preferCSSPageSize: true });
  const run = (tool, ...flags) => execFileSync(tool, flags, { input, encoding: "utf8" });
  return { pages: run("pdftotext", "-layout", "-", "-").split("\f").slice(0, -1).map((text) => text.replaceAll(/\s+/g, " ")), hasPixels: /\bimage\b/.test(run("pdfimages", "-list", "-")) };
}

scenario("a playlist of scenes and an own game opens from its one link", async (open) => {
  const page = await open(linkTo({ title: "Olive oil", values: [[1, 0], [0, 2]], storage: 1 }));
  await follow(page, "Class");
  await says(page, /about 50 minutes/, ".plan");
  await button(page, "The 15-minute talk").click();
  await says(page, /about 15 minutes/, ".plan");
  await button(page, "Clear").click();
  await choose(page, "Add a scene", "What is known");
  await choose(page, "Add a game", "The game in the workbench");
  await choose(page, "Add a scene", "What is known");
  await choose(page, "Add a scene", "The best preannounced");
  await button(page, "Move up: Olive oil").click();
  await button(page, "Remove: The best preannounced prices").click();
  await eventually(() => planned(page), ["Olive oil", "What is known, and what is open", "What is known, and what is open"]);
  await button(page, "Copy its link").click();
  await says(page, /Copied/);

  const [talk, said] = [await open(new URL(await clipboard(page)).hash), []];
  const seen = await clickThrough(talk, async (where) => {
    if (where.endsWith("Olive oil Step 2 of 3")) await says(talk, /It depends on the equilibrium[^]*from 2 to 3/, ".lines");
    if (where.endsWith("Olive oil Step 3 of 3")) await says(talk, /^Both policies lead to the same/, ".lines");
    said.push(await talk.locator(".lines").innerText());
  });
  assert.deepEqual(seen.map((slide) => slide[0]).join(""), "11112233");
  assert.match(said[0], /2 buyers and 2 periods/);
});

scenario("a large own game is shown with price takers, named as another model", async (open) => {
  const page = await open(`#/lecture/game?step=2&list=${tokenOf({ values: table(20, 12), storage: 2 })}`);
  await says(page, /Among price takers \(another model\)/, ".lines");
});

scenario("a damaged playlist names the item, and the rest is kept", async (open) => {
  const page = await open(`#/lecture/opening?list=opening~sunrise~${tokenOf(TWO_BUYERS).slice(0, -6)}~close`);
  await says(page, /Item 2 .* no scene is called "sunrise"\. Item 3 .* damaged/, ".fault");
  await button(page, "Open the rest of the playlist").click();
  await eventually(async () => (await planned(page)).length, 2);
  await says(await open("#/lecture/game"), /does not hold the slide/, ".fault");
});

scenario("the whole handout prints with vector figures, no slide across two pages, and notes on request", async (open) => {
  const page = await open("#/handout", { colorScheme: "dark" });
  await says(page, /slides, ready/, "main [role=status]");
  const slides = await page.locator(".leaf").count();
  assert.equal(await page.locator(".leaf .frame:not(:has(svg))").count(), 0);
  for (const format of ["A4", "Letter"]) {
    const { pages, hasPixels } = await printed(page, format);
    assert.deepEqual([pages.length, hasPixels], [Math.ceil(slides / 2), false]);
    assert.doesNotMatch(pages.join(""), /\s…[.,]|Checking|being solved|Slides only|take a vote/);
  }
  await button(page, "With notes").click();
  const notes = await page.locator(".spoken").allInnerTexts();
  assert.ok(notes.length > slides / 2 && notes.every((note, index) => note.length > 40 && note !== notes[index - 1]));
  await says(page, /the gap can vanish/, ".leaves");
  assert.match((await printed(page)).pages[0], /Pricing storable goods\s+\d{4}-\d\d-\d\d[^]*take a vote/);
  await says(page, /With 4,095 buyers/, ".leaves");
  await button(page, "Appendix").click();
  await says(page, /Appendix 9 of 9[^]*Let them mix/, ".leaves");
});

scenario("names stay text in a handout's figures", async (open) => {
  const page = await open(`#/handout?list=${tokenOf({ ...TWO_BUYERS, names: ["<i>A & B", "C"] })}`);
  await page.locator(".leaf svg text", { hasText: "<i>A & B: 17" }).waitFor();
});

scenario("a slide prints on one page, without its controls", async (open) => {
  const page = await open("#/log-n?n=6");
  await says(page, /With 63 buyers/, ".lines");
  const { pages } = await printed(page);
  assert.equal(pages.length, 1);
  assert.match(pages[0], /With 63 buyers/);
  assert.doesNotMatch(pages[0], /Next|Scenes|PNG/);
});

scenario("exercises are marked, with the reason for a wrong answer", async (open) => {
  const page = await open("#/exercises?seed=autumn&student=7");
  await says(page, /0 of 6 right/);
  assert.equal(await button(page, "Key").count(), 0);
  await answer(page, 1, ["1,5"], /^Not marked: in period 1, give a small whole number/);
  await answer(page, 1, ["0", "0", "0", "2"], /^Wrong\. From period 4 on she buys 2 units, but can use only 1/);
  // The values are 5, 16, 12 and 15, 14, 14, and storage costs 3.
  await answer(page, 2, ["BDEFCA"], /^Wrong\. D lies above B: D has the level 15 − 3 × 1 = 12/);
  await answer(page, 2, ["d > b > e > f > c > a"], /^Right/);
  await answer(page, 3, ["15", "13", "17"], /^Wrong\. .* stores in period 2/);
  await answer(page, 5, ["-1"], /^Not marked: prices cannot be negative/);

  await answer(page, 1, ["1", "1", "2", "0"], /^Right\. .* store a unit from period 3 to period 4/);
  await answer(page, 4, ["1"], /^Wrong\. .* better, but not the best/);
  await answer(page, 6, ["31", "1", "1"], /^Wrong\. The preannounced revenue is right\. The contingent revenue is more than 1/);

  const marks = () => page.locator(".exercise [role=status]").allInnerTexts();
  const before = await marks();
  await page.reload();
  await eventually(marks, before);
  await says(page, /2 of 6 right/);

  await button(page, "Not you? Change the id").click();
  await page.getByLabel("Your student id or name").fill("8");
  await page.keyboard.press("Enter");
  await eventually(() => marks(), ["", "", "", "", "", ""]);
});

scenario("one link prints a page for each student, and a key whose answers are marked right", async (open) => {
  const page = await open("#/exercises?seed=autumn&student=7&copies=3&view=sheet");
  await eventually(() => page.locator(".handed").count(), 3);
  const { pages } = await printed(page, "Letter");
  assert.deepEqual(pages.map((text) => text.match(/For student (\d+)/)?.[1]), ["7", "8", "9"]);
  assert.doesNotMatch(pages.join(""), /autumn/);
  await button(page, "Key").click();
  await says(page, /Key for student 7/, ".key");
  const key = await page.locator(".key").first().locator("li").allInnerTexts();
  assert.match((await printed(page)).pages.join(""), /student 7[^]*student 9/);

  await button(page, "On screen").click();
  const answers = [/buys ([\d, ]+)/, /: ([A-F >=]+)\./, /: ([\w, ]+)\./, /: (\d+) sells/, /Opening at (\d+)/, /: ([\d, ]+)\./];
  for (const [index, pattern] of answers.entries()) {
    const exercise = page.locator(".exercise").nth(index);
    for (const [box, text] of key[index].match(pattern)[1].split(", ").entries()) await exercise.locator("input").nth(box).fill(text);
    await page.keyboard.press("Enter");
    await eventually(() => exercise.getByRole("status").innerText(), /^Right/);
  }
  await says(page, /6 of 6 right/);
  await button(page, "Copy the students' link").click();
  await says(page, /Copied/);
  assert.match(new URL(await clipboard(page)).hash, /^#\/exercises\?class=[0-9a-f]{16}$/);
});

scenario("a student is asked who she is, is remembered, and gets the questions that were set", async (open) => {
  const teacher = await open("#/exercises?student=7&view=key");
  await teacher.getByLabel("Seed").fill("autumn");
  await teacher.keyboard.press("Enter");
  for (const name of await teacher.locator(".switches [aria-pressed=true]").allInnerTexts().then((all) => all.slice(2))) await button(teacher, name).click();
  await button(teacher, "A demand line").click();
  await eventually(() => teacher.locator(".key li").count(), 3);
  const key = await teacher.locator(".key li").last().innerText();
  await follow(teacher, "Hand-ins");
  await follow(teacher, "Exercises");
  await button(teacher, "Copy the students' link").click();
  await says(teacher, /Copied/);
  const link = new URL(await clipboard(teacher)).hash;

  const page = await open(link, PHONE);
  await button(page, "Start").click();
  await says(page, /Type the id or the name/, "[role=alert]:has(.fault)");
  assert.equal(await page.locator(".exercise").count(), 0);
  await page.getByLabel("Your student id or name").fill("007");
  await button(page, "Start").click();
  await says(page, /Student 007: 0 of 3 right/);
  await answer(page, 1, ["１", "١", "2", "0"], /^Right/);
  await answer(page, 2, ["D, B, E, F, C and A"], /^Right/);
  const [announced, contingent, stock] = key.match(/\d+(\.\d+)?/g);
  await answer(page, 3, [`$${announced}`, `${contingent} €`, stock], /^Right/);

  const again = await newTab(page, link);
  await says(again, /Student 007: 3 of 3 right/);
  const { pages } = await printed(again);
  assert.match(pages[0], /Student 007/);
  assert.doesNotMatch(pages.join("") + again.url(), /autumn/);
});
