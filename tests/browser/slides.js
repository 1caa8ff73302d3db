// A walk through the lecture, for the tests that inspect every slide.
import { button, eventually, goTo } from "./support.js";

/** Waits for a slide to be whole: its words, no awaited number, and a figure that has been drawn. */
export async function settled(page) {
  await page.waitForFunction(() => {
    const text = document.querySelector(".scene")?.innerText ?? "…";
    return !/^…|\s…([.,:]|\s[a-z]|$)|Checking…|being solved|solving/im.test(text) && document.querySelector(".lines p") && document.querySelector(".stage :is(canvas, table, .panel)");
  });
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve)))));
}

/** The address bar lags behind a quick clicker, so a slide is told by what it shows. */
export const where = (page) =>
  page.evaluate(() => {
    const controls = [...document.querySelectorAll(".under b, .under [aria-pressed=true]")];
    return [document.querySelector("h1"), document.querySelector(".counter"), ...controls].map((element) => element.textContent).join(" ");
  });

/** Calls `inspect` at each slide that a clicker reaches from the one on screen. Returns them. */
export async function clickThrough(page, inspect) {
  const seen = [];
  for (;;) {
    await settled(page);
    seen.push(await where(page));
    await inspect(seen.at(-1));
    if (await button(page, "Next").getAttribute("aria-disabled")) return seen;
    await page.keyboard.press(["ArrowRight", "Space", "PageDown", "ArrowDown"][seen.length % 4]);
    await eventually(async () => (await where(page)) !== seen.at(-1), true);
  }
}

const steps = (scene, last, first = 0) => Array.from({ length: last - first + 1 }, (_, index) => `${scene}slide=${first + index}`);

/** Each slide that has a slider, and each of the appendix. */
const WITH_SLIDERS = [
  ...steps("market?", 2, 1),
  ...steps("commitment?", 17, 9),
  ...steps("harmonic?", 3),
  ...steps("log-n?", 8, 1),
  ...steps("log-n?n=7&", 8, 1),
  ...steps("bound?", 4),
  ...steps("reverse?", 3),
  ...steps("equilibria?", 4, 2),
  "divisible?slide=4",
  ...steps("concave?", 4, 1),
  "coase?slide=8",
  ...steps("tax?", 3, 2),
];

/** Calls `inspect` with each slide's sliders at each combination of their ends. */
export async function visitSliderEnds(page, inspect) {
  const show = async (slide) => {
    await goTo(page, "#/between");
    await page.getByText("no such page").waitFor();
    await goTo(page, `#/lecture/${slide}`);
    await settled(page);
  };
  for (const slide of WITH_SLIDERS) {
    await show(slide);
    await inspect(await where(page));
    const sliders = slide.includes("n=7") ? [] : await page.locator(".under input").all();
    for (let ends = 0; sliders.length && ends < 2 ** sliders.length; ends += 1) {
      for (const [index, slider] of sliders.entries()) {
        const end = await slider.getAttribute((ends >> index) & 1 ? "max" : "min");
        await slider.fill(end);
        await eventually(() => page.locator(".under b").nth(index).textContent(), Number(end).toLocaleString("en"));
      }
      await settled(page);
      await inspect(await where(page));
    }
  }
}
