// The user's work, and her links, in a real browser. www/src/state/tests has the same rules in many more orders.
import assert from "node:assert/strict";
import { button, cell, choose, clipboard, eventually, follow, gameIn, goTo, holds, linkTo, newTab, pick, says, scenario, shows, table, textFile } from "./support.js";

const box = (page, id, text) => eventually(() => page.locator(`#${id}`).inputValue(), text);
const planned = (page) => page.locator(".plan li > span").allInnerTexts();

scenario("Back moves the one draft, and what it takes away can be opened again after the tab has gone", async (open) => {
  const page = await open();
  for (const text of ["25", "26"]) {
    await cell(page, 0, 0).fill(text);
    await eventually(() => gameIn(page.url()).values[0][0], text);
    await page.goBack();
    await holds(page, 0, 0, "17");
  }
  const later = await newTab(page);
  await page.close();
  await holds(later, 0, 0, "17");
  await choose(later, "File", "Saved games");
  await eventually(() => later.locator(".saved tbody th").allInnerTexts(), ["Two buyers"]);
  await later.getByLabel("Earlier tries").selectOption({ index: 2 });
  await shows(later, [40, 40]);
});

scenario("switches keep what they hide, through Back and a reload", async (open) => {
  const page = await open();
  await page.locator("#storage-0").fill("3");
  await page.getByText("More settings").click();
  await button(page, "One buyer").click();
  await button(page, "A cost for each period").click();
  await page.locator("#production-cost-1").fill("2");
  await button(page, "A cost for each period").click();
  await button(page, "Durable").click();
  await cell(page, 0, 0).fill("25");
  await eventually(() => gameIn(page.url()).values[0][0], "25");
  await page.reload();
  await holds(page, 0, 0, "25");
  await page.goBack();
  await holds(page, 0, 0, "17");
  await button(page, "Storable").click();
  await button(page, "A cost for each period").click();
  const { market, storage, production_cost } = await eventually(() => gameIn(page.url()).version, 2).then(() => gameIn(page.url()));
  assert.deepEqual([market, storage, production_cost], ["single", "3", ["0", "2"]]);
});

scenario("a generator's slider keeps the title and the names, and an import the costs", async (open) => {
  const page = await open();
  await choose(page, "Examples", "Random, many buyers");
  await page.locator("#title").fill("Mine");
  await page.locator("#name-1").fill("Bo");
  const before = await eventually(() => gameIn(page.url()).names?.[1], "Bo").then(() => gameIn(page.url()).values);
  await page.getByLabel("Seed, slider").fill("5");
  await eventually(() => String(gameIn(page.url()).values) === String(before), false);
  assert.deepEqual([gameIn(page.url()).title, gameIn(page.url()).names[1]], ["Mine", "Bo"]);

  await cell(page, 0, 0).fill("x");
  await page.locator("#storage-0").fill("7");
  await pick(page, textFile("mine.csv", "1,2\n3,4"));
  await button(page, "Open this game").click();
  await holds(page, 0, 0, "1");
  await box(page, "storage-0", "7");
});

scenario("another tab takes neither a game that is too large for a link, nor a saved game's name", async (open) => {
  const page = await open();
  await pick(page, textFile("large.csv", table(510, 100).map((row) => row.join(",")).join("\n")));
  await button(page, "Open this game").click();
  await box(page, "title", "large");
  await choose(page, "File", "Saved games");
  await page.getByLabel("Name", { exact: true }).fill("Week 3");

  const other = await newTab(page, linkTo({ values: [[5]] }));
  await cell(other, 0, 0).fill("6");
  await choose(other, "File", "Saved games");
  await other.getByLabel("Name", { exact: true }).fill("Week 3");
  await other.keyboard.press("Enter");
  // A browser passes one tab's storage on to another only after a moment.
  await eventually(() => page.evaluate(() => "stockpile.saved.Week 3" in localStorage), true);

  await button(page, "Save this game").click();
  await says(page, /Another tab has just saved a game as Week 3, so nothing was saved[^]*Week 3\s+1 × 1/, "dialog");
  await button(page, "Replace the saved game").waitFor();
  await page.reload();
  await box(page, "title", "large");
});

scenario("a playlist, a handout's title and the lecturer's controls outlast other pages and a reload", async (open) => {
  const page = await open("#/class");
  await button(page, "Clear").click();
  await choose(page, "Add a game", "The game in the workbench");
  await follow(page, "Workbench");
  await choose(page, "Examples", "No pure reply");
  await follow(page, "Class");
  await choose(page, "Add a game", "The game in the workbench");
  await follow(page, "Class");
  await follow(page, "Handout");
  await page.getByLabel("Title", { exact: true }).fill("Week 3");
  await follow(page, "Exercises");
  await page.getByLabel("Seed").fill("autumn");
  await page.reload();
  await button(page, "Key").waitFor();

  const later = await newTab(page);
  await follow(later, "Class");
  await button(later, "The 15-minute talk").click();
  await choose(later, "Your playlists", "2 items");
  await eventually(() => planned(later), ["Two buyers", "No pure reply"]);
  await follow(later, "Handout");
  await says(later, /^Week 3/, ".leaves");
  await follow(later, "Exercises");
  await eventually(() => later.getByLabel("Seed").inputValue(), "autumn");
});

scenario("a double click posts one price, removes one item, and deletes no game", async (open) => {
  const page = await open(linkTo({ values: [[17, 15, 9], [10, 4, 12]], storage: 1 }, "view=play&mechanism=contingent&reveal=1"));
  // The second click comes once the page has answered the first, when it can do harm.
  const twice = async (control, answered) => {
    await control.hover();
    for (const clickCount of [1, 2]) {
      await page.mouse.down({ clickCount });
      await page.mouse.up({ clickCount });
      if (clickCount === 1) await answered();
    }
  };
  await page.getByLabel("Price in t=1").fill("10");
  await twice(button(page, "Post"), () => page.getByLabel("Price in t=2").waitFor());
  await choose(page, "File", "Saved games");
  await button(page, "Save this game").click();
  await twice(button(page, "Delete: My game"), () => button(page, "Delete for good: My game").waitFor());
  await button(page, "Close").click();
  await eventually(() => page.url(), /posts=10&/);
  assert.ok(await page.evaluate(() => "stockpile.saved.My game" in localStorage));

  await goTo(page, "#/class?list=opening~market~close");
  await twice(page.getByRole("button", { name: /^Remove/ }).first(), () => eventually(async () => (await planned(page)).length, 2));
  await follow(page, "Handout");
  await eventually(() => page.url(), /handout\?list=market%7Eclose$/);
});

scenario("a link opens as mail has left it, what cannot be read is said, and a local link is called so", async (open) => {
  const link = linkTo({ values: [[5]] }, "view=contours");
  for (const arrived of [`#/?${encodeURIComponent(link.slice(3))}`, `${link.replace("&", "&amp;")}?utm_source=mail).`]) {
    const page = await open(arrived);
    await holds(page, 0, 0, "5");
    await says(page, "Contours", ".tabs [aria-current]");
    assert.equal(await page.locator(".banner").count(), 0);
  }
  const page = await open("#/exercises?seed=autumn&student=12&set=durable.");
  await says(page, /0 of 5 right/);
  await goTo(page, "#/exercises?seed=autumn&view=sheet&copies=twelve");
  await says(page, /gives “twelve” for copies, which cannot be read/, ".banner");

  await goTo(page, linkTo({ values: table(60, 60) }, "view=contours"));
  await button(page, "Share").click();
  await says(page, /Link copied\. The link leads to 127\.0\.0\.1.* other devices cannot open it\./, "dialog");
  assert.match(await clipboard(page), /g=1/);
  await page.keyboard.press("Escape");
  await goTo(page, "#/lecture");
  await button(page, "QR code and embed").click();
  await says(page, /other devices cannot open it/, "dialog");
});
