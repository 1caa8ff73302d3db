import assert from "node:assert/strict";
import jsQR from "jsqr";
import { ROOT, serve } from "./host.js";
import { clickThrough, where } from "./slides.js";
import { button, clipboard, drag, eventually, follow, goTo, says, scenario, shows, site } from "./support.js";

scenario("the clicker shows each game before its result, takes the controls through their settings, and goes back the same way", async (open) => {
  const page = await open("#/lecture/harmonic?step=0&list=harmonic~reverse");
  const seen = await clickThrough(page, () => {});
  assert.deepEqual(
    seen.map((slide) => slide.replace(/^(\d).* (The game|Step \d)( of 3)?/, "$1 $2")),
    ["1 The game 12", "1 Step 1 12", "1 Step 2 12", "1 Step 2 100", "1 Step 3 12", "1 Step 3 100", "2 The game 3", "2 Step 1 3", "2 Step 2 3", "2 Step 3 3", "2 Step 3 4", "2 Step 3 5"],
  );
  for (const [index, slide] of seen.toReversed().slice(1).entries()) {
    await page.keyboard.press(["ArrowLeft", "PageUp"][index % 2]);
    await eventually(() => where(page), slide);
  }
});

scenario("every released link opens the slide that it did", async (open) => {
  const page = await open("#/lecture");
  await says(page, /She uses one unit a period/, ".lines");
  const released = [
    ["lecture/market?step=3", /a ceiling/],
    ["lecture/commitment", /The price jumps/],
    ["lecture/commitment?step=17", /The optimal path rides/],
    ["lecture/surprise", /With commitment the best prices are 17 and 15/],
    ["lecture/harmonic?step=3", /12 separate buyers/],
    ["log-n?n=4&step=1", /15 buyers each want/],
    ["lecture/log-n?n=5", /Pacman earns 76/],
    ["log-n?step=8&ties=mild", /earns 7; commitment, 7/],
    ["lecture/bound?step=4", /presses its blocks/],
    ["lecture/reverse", /earn 12,/],
    ["lecture/divisible?step=4&k=2", /At k = 2,/],
    ["lecture/concave", /Storing one unit costs/],
  ];
  for (const [link, words] of released) {
    await goTo(page, `#/${link}`);
    await says(page, words, ".lines");
  }
});

scenario("sentences follow the results at the ends of the sliders", async (open) => {
  const page = await open("#/lecture/opening");
  const ends = [
    ["harmonic?step=2&n=2", /pays 1\.01 for one early unit: all that it is worth/],
    ["harmonic?step=2&n=3", /more than it is worth/],
    ["harmonic?step=3&n=2", /1\.51, as with one buyer/],
    ["log-n?step=8&small=2", /every pure equilibrium earns 3, so there is no gap yet/],
    ["log-n?step=8", /one equilibrium\. At n = 3, pure ones earn from 7 to 10[^]*10; commitment, 7[^]*Theorem 4\.2/],
    ["log-n?step=8&small=4&ties=mild", /too many subgames[^]*15; commitment, 15[^]*gap vanishes/],
    ["reverse?step=3&n=2", /our own\. In it commitment earns ≈1\.33 times/],
    ["concave?step=3&n=1", /that costs nothing/],
    ["equilibria?step=1", /wait, the retailer earns 3\. If not, no opening earns over 2/],
    ["equilibria?step=4", /between 18 and 23[^]*no pure equilibrium/],
    ["equilibria?step=5", /earns 50, and commitment 47/],
  ];
  for (const [link, words] of ends) {
    await goTo(page, `#/lecture/${link}`);
    await says(page, words, ".lines");
  }
  await says(page, /Buyer 1 uses 1\s+3\/5[^]*Buyer 2 buys 1, stores 1\s+1\/3/, ".stage .panel");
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
  await eventually(() => where(page), "2A buyer who can stockpile The game");
  await page.keyboard.press("b");
  await page.locator(".blank").waitFor();
  await page.keyboard.press("PageDown");
  await page.locator(".blank").waitFor({ state: "detached" });
  assert.equal(await where(page), "2A buyer who can stockpile The game");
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
  await says(notes, /open at a price of 17/, ".leaf");
  await page.reload();
  await button(page, "Next").click();
  await says(notes, "Step 2 of 7", ".counter");

  await eventually(() => page.url(), /step=2/);
  const another = await page.context().newPage();
  await another.goto(page.url());
  await says(another, "Step 2 of 7", ".counter");
  await notes.keyboard.press("PageDown");
  await says(page, "Step 3 of 7", ".counter");
  await button(notes, "Blank screen").click();
  await page.locator(".blank").waitFor();
  assert.equal(await another.locator(".counter").innerText(), "Step 2 of 7");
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
    await says(slide, "Step 2 of 7", ".counter");
    await says(notes, "Step 2 of 7", ".counter");
  } finally {
    elsewhere.close();
  }
});

scenario("a reload keeps the step", async (open) => {
  const page = await open("#/lecture/surprise");
  for (const [price, revenue] of [["of 17", 32], ["of 14", 32], ["of 10", 34], ["just under 3", 12]]) {
    await page.keyboard.press("PageDown");
    await says(page, new RegExp(`open at a price ${price}\\.[^]*: ${revenue} in all`), ".lines");
  }
  await page.keyboard.press("PageDown");
  await eventually(() => page.url(), /step=6/);
  await page.reload();
  await says(page, /charge her 15[^]*takes 11 rather than 7/, ".lines");
});

scenario("the log N link opens on the finished run, for any n", async (open) => {
  const page = await open("#/log-n?n=10");
  await says(page, /earn 1,023[^]*earns 5,111/, ".lines");
  await says(page, /played out; an equilibrium by Theorem 4\.2/, ".known");
  for (const n of [12, 6, 2, 3]) {
    await page.getByLabel("Blocks n").fill(String(n));
    const [announced, contingent] = [2 ** n - 1, n * 2 ** (n - 1) - (n - 1)].map((revenue) => revenue.toLocaleString("en"));
    await says(page, new RegExp(`earn ${announced}:[^]*earns ${contingent}:`), ".lines");
  }
  await says(page, /checked in all 127 subgames/, ".known");
  // The slider has the focus, and a clicker still turns the slide.
  await page.keyboard.press("PageDown");
  await says(page, /off by a factor of two/, ".lines");
  await page.keyboard.press("PageDown");
  await eventually(() => page.locator(".ruling").allInnerTexts(), ["An equilibrium", "Not an equilibrium"]);
  await page.getByLabel("Blocks n").fill("2");
  await page.getByLabel("Blocks n").fill("3");
  await page.keyboard.press("PageDown");
  await says(page, /earns 10; commitment, 7/, ".lines");
  await button(page, "Mild ties").click();
  await says(page, /earns 7; commitment, 7/, ".lines");
  await button(page, "Open in the workbench").click();
  await shows(page, [7, 7]);
});

scenario("the log N run plays, pauses and steps", async (open) => {
  const page = await open("#/log-n?n=12");
  await button(page, "Play").click();
  await says(page, /in period 1 only/, ".lines");
  await button(page, "Pause").click();
  const period = Number((await page.locator(".lines").innerText()).match(/in period (\d+)/)[1]);
  await button(page, "Step").click();
  await says(page, new RegExp(`${(2048 * (period + 1)).toLocaleString("en")}$`), ".contingent .count");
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
  const picture = (await page.locator(".qr").screenshot()).toString("base64");
  const { data, width, height } = await page.evaluate(async (picture) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(picture), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(240, 240).getContext("2d");
    context.drawImage(image, 0, 0, 240, 240);
    return { data: [...context.getImageData(0, 0, 240, 240).data], width: 240, height: 240 };
  }, picture);
  assert.equal(jsQR(Uint8ClampedArray.from(data), width, height).data, page.url());
  await button(page, "Copy the snippet").click();
  await says(page, /Copied/);
  await page.setContent(await clipboard(page));
  const frame = page.frameLocator("iframe");
  await frame.getByText("Lemma 4.3: no policy").waitFor();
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
  await says(await open("#/lecture", { prepare: pressAtOnce }), "Step 2 of 3", ".counter");
});
