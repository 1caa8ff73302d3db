import assert from "node:assert/strict";
import { ROOT, serve } from "./host.js";
import { clickThrough, where } from "./slides.js";
import { recordCanvases } from "./legibility.js";
import { button, choose, clipboard, drag, eventually, follow, goTo, says, scanned, scenario, shows, site } from "./support.js";

scenario("the clicker shows each game before its result, takes the controls through their settings, and goes back the same way", async (open) => {
  const page = await open("#/lecture/harmonic?step=0&list=harmonic~reverse");
  const seen = await clickThrough(page, () => {});
  assert.deepEqual(
    seen.map((slide) => slide.replace(/^(\d).* (The game|Step \d)( of 3)?/, "$1 $2")),
    ["1 The game 12", "1 Step 1 12", "1 Step 2 12", "1 Step 2 100", "1 Step 3 12", "2 The game 3", "2 Step 1 3", "2 Step 2 3", "2 Step 3 3", "2 Step 3 5"],
  );
  for (const [index, slide] of seen.toReversed().slice(1).entries()) {
    await page.keyboard.press(["ArrowLeft", "PageUp"][index % 2]);
    await eventually(() => where(page), slide);
  }
});

scenario("the talks take 20 and 55 presses, and the appendix is reached from the menu", async (open) => {
  const page = await open("#/class");
  await says(page, /^56 slides, about 50 minutes/, ".plan [role=status]");
  await button(page, "The 15-minute talk").click();
  await says(page, /^21 slides, about 15 minutes/, ".plan [role=status]");

  await goTo(page, "#/lecture/equilibria?slide=1");
  await choose(page, "Scenes", "Appendix: no pure");
  for (const counter of ["Appendix 1 of 3", "Appendix 2 of 3", "Appendix 3 of 3", "Step 1 of 5"]) {
    await says(page, counter, ".counter");
    await page.keyboard.press("PageDown");
  }
});

scenario("every released link opens its scene at the nearest step", async (open) => {
  const page = await open("#/lecture");
  await says(page, /She uses one unit a period/, ".lines");
  const released = [
    ["lecture/opening?step=3", /buyers believe only/],
    ["lecture/market?step=0", /She uses one unit/],
    ["lecture/market?step=3", /caps what she pays/],
    ["lecture/commitment", /The price jumps/],
    ["lecture/commitment?step=10", /Step back/],
    ["lecture/commitment?step=17", /The best path rides/],
    ["lecture/surprise", /best announced prices are 17 and 15/],
    ["lecture/surprise?step=4", /It charges 10 and 4/],
    ["lecture/surprise?step=6", /The threat is credible/],
    ["lecture/surprise?step=7", /Yet revenue is higher/],
    ["lecture/harmonic?step=3", /12 separate buyers/],
    ["log-n?n=4&step=1", /15 buyers each want/],
    ["log-n?n=6&step=4", /Pacman posts/],
    ["lecture/log-n?n=5", /With 31 buyers, pacman fills/],
    ["log-n?step=7", /not wait/],
    ["log-n?step=8&ties=mild", /one equilibrium among several/],
    ["lecture/bound?step=4", /presses its blocks/],
    ["lecture/reverse", /earn 12,/],
    ["lecture/equilibria?step=4", /no pure equilibrium/],
    ["lecture/equilibria?step=5", /Let them mix/],
    ["lecture/divisible?step=4&k=2", /At k = 2,/],
    ["lecture/concave", /Storing one unit costs/],
  ];
  for (const [link, words] of released) {
    await goTo(page, `#/${link}`);
    await says(page, words, ".lines");
  }
});

scenario("sentences follow the results at the ends of the sliders", async (open) => {
  const page = await open("#/lecture/opening?slide=3");
  await says(page, /Revenue falls from 8,587\.5 to 8,475/, ".lines");
  const ends = [
    ["commitment?slide=7", /price of 6 earns most now: 12[^]*38 in all[^]*price of 10 gives up a sale, and earns 39/],
    ["harmonic?slide=2&n=2", /pays 1\.01 for one early unit: all that it is worth/],
    ["harmonic?slide=2&n=3", /more than it is worth/],
    ["harmonic?slide=3&n=2", /1\.51, as with one buyer/],
    ["log-n?slide=5", /8, 4, 2, 1\?[^]*only 12/],
    ["log-n?slide=7&n=2", /holding it earns 2, and a cut no more/],
    ["log-n?slide=7&p2=1", /her period passes before the price is 1/],
    ["log-n?slide=7&p2=4", /she goes without/],
    ["log-n?slide=9", /7 buyers, pure ones earn from 7 to 10\. Announced prices earn 7/],
    ["reverse?slide=3&n=2", /our own\. In it announced prices earn ≈1\.33 times/],
    ["concave?slide=3&n=1", /that costs nothing/],
    ["equilibria?slide=1", /wait, the retailer earns 3\. If not, no opening earns over 2/],
    ["equilibria?slide=4", /earns 50, and announced prices 47/],
  ];
  for (const [link, words] of ends) {
    await goTo(page, `#/lecture/${link}`);
    await says(page, words, ".lines");
  }
  await says(page, /Buyer 1 uses 1\s+3\/5[^]*Buyer 2 buys 1, stores 1\s+1\/3/, ".stage .panel");
  await goTo(page, "#/lecture/equilibria?slide=3");
  await says(page, /15, 5\s+24, 3[^]*18, 0\s+18, 3/, ".stage .panel");
  assert.equal(await page.locator(".stage td:has(s)").count(), 4);
  await goTo(page, "#/lecture/divisible?step=5");
  await says(page, /10, expected 10/, ".stage");
});

scenario("the split game is the one that opens in the workbench", async (open) => {
  const page = await open("#/lecture/divisible?step=4");
  await button(page, "Open in the workbench").click();
  await shows(page, [352, 356]);
});

scenario("keys change the scene, blank the screen and give help, and a link leads to the model", async (open) => {
  const page = await open("#/lecture/opening");
  for (const key of "nnp") await page.keyboard.press(key);
  await eventually(() => where(page), "2A buyer who can stockpile Step 1 of 2 16 14");
  await page.keyboard.press("b");
  await page.locator(".blank").waitFor();
  await page.keyboard.press("PageDown");
  await page.locator(".blank").waitFor({ state: "detached" });
  assert.equal(await where(page), "2A buyer who can stockpile Step 1 of 2 16 14");
  await page.keyboard.press("?");
  await says(page, /Blank screen/, "dialog");
  await page.keyboard.press("Escape");
  await follow(page, "Model");
  await says(page, "The model", "h1");
});

scenario("the notes follow the lecture, through a reload too, and can turn it", async (open) => {
  const page = await open("#/lecture/surprise");
  const [notes] = await Promise.all([page.waitForEvent("popup"), page.keyboard.press("s")]);
  await says(notes, /Take a vote/, ".spoken");
  await says(notes, /It charges 10 and 4/, ".leaf");
  await page.reload();
  await button(page, "Next").click();
  await says(notes, "Step 2 of 4", ".counter");

  await eventually(() => page.url(), /slide=2/);
  const another = await page.context().newPage();
  await another.goto(page.url());
  await says(another, "Step 2 of 4", ".counter");
  await notes.keyboard.press("PageDown");
  await says(page, "Step 3 of 4", ".counter");
  await button(notes, "Blank screen").click();
  await page.locator(".blank").waitFor();
  assert.equal(await another.locator(".counter").innerText(), "Step 2 of 4");
});

scenario("the notes follow a slide that is embedded in another site, which cannot turn it", async (open) => {
  const page = await open("#/model");
  page.context().removeAllListeners("request");
  const elsewhere = await serve(ROOT, "no-store", (response) => response.setHeader("content-type", "text/html").end(`<iframe width="900" height="600" src="${site.host.url}#/lecture/surprise?embed=1"></iframe>`));
  try {
    await page.goto(`${elsewhere.url.replace("127.0.0.1", "localhost")}README.md`);
    const slide = page.frameLocator("iframe");
    await slide.locator("h1.title").click();
    const [notes] = await Promise.all([page.context().waitForEvent("page"), page.keyboard.press("s")]);
    await says(notes, /Take a vote/, ".spoken");
    await page.evaluate(() => frames[0].postMessage('{"Obey":"Blank"}', "*"));
    await notes.keyboard.press("PageDown");
    await says(slide, "Step 2 of 4", ".counter");
    await says(notes, "Step 2 of 4", ".counter");
  } finally {
    elsewhere.close();
  }
});

scenario("a reload keeps the step, and a slide keeps its export buttons out of sight", async (open) => {
  const page = await open("#/lecture/surprise");
  for (const key of ["PageDown", "PageDown"]) await page.keyboard.press(key);
  await eventually(() => page.url(), /slide=3/);
  await page.reload();
  await says(page, /the price would be 15[^]*costs her 11 in all/, ".lines");
  const isSeen = (button) => button.checkVisibility({ opacityProperty: true });
  const buttons = await page.locator(".stage button:visible").all();
  assert.deepEqual(await Promise.all(buttons.map((button) => button.evaluate(isSeen))), [false, false]);
});

const squaresSay = (page, pattern) => eventually(() => page.locator(".squares canvas").evaluate((canvas) => canvas.drawn.texts.map(({ text }) => text).join("\n")), pattern);

scenario("the log N link opens on the gap, for any n, and the counter holds", async (open) => {
  const page = await open("#/log-n?n=10", { prepare: recordCanvases });
  await says(page, /An equilibrium by Theorem 4\.2/, ".known");
  for (const n of [12, 6, 2, 3]) {
    await page.getByLabel("Blocks n").fill(String(n));
    const [announced, contingent] = [2 ** n - 1, n * 2 ** (n - 1) - (n - 1)].map((revenue) => revenue.toLocaleString("en"));
    await squaresSay(page, new RegExp(`Pacman earns ${contingent}\n[^]*Preannounced, poured: ${announced}$`));
    await says(page, "Step 8 of 9", ".counter");
  }
  // The slider has the focus, and a clicker still turns the slide.
  await page.keyboard.press("PageDown");
  await says(page, /one equilibrium among several/, ".lines");
  await button(page, "Open in the workbench").click();
  await shows(page, [7, 10]);
});

scenario("the fixed price can be dragged, pacman stepped, and any buyer made to wait", async (open) => {
  const page = await open("#/log-n?slide=3", { prepare: recordCanvases });
  await squaresSay(page, /A price of 1 earns 15/);
  await drag(page, page.locator(".handle"), 400);
  await squaresSay(page, /A price of 8 earns 8/);
  await page.getByLabel("Price", { exact: true }).fill("3");
  await squaresSay(page, /A price of 3 earns 9\n0\n0\n3\/4\n3\/8/);

  await goTo(page, "#/log-n?slide=6");
  await squaresSay(page, /Pacman earns 29/);
  await page.getByLabel("Period", { exact: true }).fill("2");
  await squaresSay(page, /Pacman earns 16/);
  await page.keyboard.press("PageDown");
  await says(page, /the top buyer[^]*stays at 8: holding it earns 28, and cutting it 25/, ".lines");
  await page.locator(".handle").nth(12).click();
  await says(page, /buyer 14[^]*stays at 4: holding it earns 28, and cutting it 27/, ".lines");
});

scenario("the other scenes' figures come from the solver", async (open) => {
  const page = await open("#/lecture/market");
  await says(page, /today she buys 1, uses 1;/, ".lines");
  await drag(page, page.locator(".handle").first(), -110);
  await says(page, /today she buys 2, uses 1, stores 1;/, ".lines");
  await says(await open("#/lecture/harmonic?n=6&step=2"), /whole value, 2\.46/, ".lines");
  await says(await open("#/lecture/harmonic?n=6&step=3"), /only ≈1\.84/, ".lines");
  await says(await open("#/lecture/reverse?step=2"), /Revenue falls to 7\./, ".lines");
});

scenario("the QR code holds the link, and the snippet embeds the slide without the frame", async (open) => {
  const page = await open("#/lecture/bound?step=3");
  await button(page, "QR code and embed").click();
  assert.equal(await scanned(page), page.url());
  await button(page, "Copy the snippet").click();
  await says(page, /Copied/);
  await page.setContent(await clipboard(page));
  const frame = page.frameLocator("iframe");
  await frame.getByText("Lemma 4.3: contingent").waitFor();
  assert.equal((await page.locator("iframe").boundingBox()).width, (await page.locator("body").boundingBox()).width);
  assert.equal(await frame.getByRole("button", { name: "Scenes" }).count(), 0);
});

scenario("full screen is offered only where it works", async (open) => {
  const page = await open("#/lecture");
  await button(page, "Full screen").click();
  await eventually(() => page.evaluate(() => document.fullscreenElement?.tagName), "HTML");

  const iPhone = await open("#/lecture", { prepare: () => delete Document.prototype.fullscreenEnabled });
  await button(iPhone, "Next").waitFor();
  assert.equal(await button(iPhone, "Full screen").count(), 0);
});

scenario("the keys work after a click, from a clicker, and on another alphabet", async (open) => {
  const page = await open("#/lecture/coase?slide=3");
  await says(page, /If the buyer waits/, ".deck .title");
  await button(page, "Back").click();
  await says(page, /The temptation to cut/, ".deck .title");
  await page.keyboard.press("Space");
  await says(page, "Step 3 of 9", ".counter");

  const isTaken = (key, code) => page.evaluate((init) => !document.body.dispatchEvent(new KeyboardEvent("keydown", init)), { key, code, bubbles: true, cancelable: true });
  assert.ok(await isTaken("F5", "F5"));
  for (const [key, code] of [["и", "KeyB"], ["β", "KeyB"], ["ю", "Period"]]) {
    assert.ok(await isTaken(key, code));
    await button(page, "Show the slide again").click();
  }
});

scenario("the tax slide is true at every cost", async (open) => {
  const page = await open("#/lecture/tax?slide=2&cost=1");
  await says(page, /Without a tax/, ".lines");
  // Two buyers, at 10 and 7, and a cost of 1 before the tax. Nobody stores while no price rises by more than 1.
  const prices = Array.from({ length: 11 }, (_, index) => index + 1);
  const earned = (price, cost) => (price - cost) * [10, 7].filter((value) => value >= price).length;
  for (let cost = 4; cost <= 9; cost++) {
    const lists = prices.flatMap((a) => prices.flatMap((b) => prices.map((c) => [a, b, c]))).filter(([a, b, c]) => b <= a + 1 && c <= b + 1);
    const best = Math.max(...lists.map(([a, b, c]) => earned(a, 1) + earned(b, 1) + earned(c, cost)));
    await goTo(page, `#/lecture/tax?slide=3&cost=${cost}`);
    await says(page, new RegExp(`against ${best} with prices at which nobody stores`), ".lines");
  }
});

scenario("a key that is pressed as the first slide appears turns it", async (open) => {
  const pressAtOnce = () => {
    // On a clock this fast, Yew yields to the browser at every chance.
    let now = Date.now();
    Date.now = () => (now += 20);
    new MutationObserver((_, observer) => {
      if (!document.querySelector(".deck")) return;
      observer.disconnect();
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown", bubbles: true }));
    }).observe(document, { childList: true, subtree: true });
  };
  await says(await open("#/lecture", { prepare: pressAtOnce }), "Step 2 of 2", ".counter");
});
