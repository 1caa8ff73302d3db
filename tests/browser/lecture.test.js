import assert from "node:assert/strict";
import jsQR from "jsqr";
import { button, clipboard, drag, eventually, says, scenario, shows } from "./support.js";

const where = async (page) => `${await page.locator("h1").textContent()} ${await page.locator(".counter").innerText()}`;

/** Waits for a slide to be whole: its words, no awaited number, and a figure. */
async function settled(page) {
  await eventually(async () => /^[^\n]{20}/.test(await page.locator(".lines").innerText()), true);
  await eventually(async () => /(^|\s)…([.,]|\s[a-z])/.test(await page.locator(".scene").innerText()), false);
  await page.locator(".stage :is(canvas, table, .ruling)").first().waitFor();
}

for (const viewport of [{ width: 1024, height: 768 }, { width: 1920, height: 1080 }]) {
  scenario(`the keyboard alone walks every step, and each fits ${viewport.width}x${viewport.height}`, async (open) => {
    const page = await open("#/lecture", { viewport });
    const [seen, titles] = [[], new Set()];
    for (let step = 0; ; step += 1) {
      await settled(page);
      seen.push(await where(page));
      titles.add(await page.locator("h1").textContent());
      assert.ok((await page.locator(".lines p").count()) <= 3, seen.at(-1));
      const spill = await page.evaluate(() => [document.documentElement.scrollHeight - innerHeight, document.documentElement.scrollWidth - innerWidth]);
      assert.deepEqual(spill, [0, 0], seen.at(-1));
      if (await button(page, "Next").getAttribute("aria-disabled")) break;
      await page.keyboard.press(["ArrowRight", "Space", "PageDown", "ArrowDown"][step % 4]);
      await eventually(async () => (await where(page)) !== seen.at(-1), true);
    }
    await button(page, "Scenes").click();
    assert.equal(titles.size, await page.locator(".items button").count());
    await page.keyboard.press("Escape");
    for (let back = 0; back < 12; back += 1) await page.keyboard.press(["ArrowLeft", "PageUp"][back % 2]);
    await eventually(() => where(page), seen.at(-13));
  });
}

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
  await page.keyboard.press("PageDown");
  await says(page, /earns 10 against 7/, ".lines");
  await button(page, "Mild ties").click();
  await says(page, /earns 7 against 7/, ".lines");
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
