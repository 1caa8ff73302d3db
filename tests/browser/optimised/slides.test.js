import assert from "node:assert/strict";
import { illegible, recordCanvases } from "../legibility.js";
import { clickThrough, visitSliderEnds } from "../slides.js";
import { PHONE, goTo, says, scenario } from "../support.js";

/** What lies outside its place. It runs in the page. */
function misfits() {
  const box = (selector) => document.querySelector(selector).getBoundingClientRect();
  const { scrollWidth, scrollHeight } = document.documentElement;
  const [isPhone, stage] = [innerWidth < 600, box(".stage")];
  const isWrapped = (element) => element.getBoundingClientRect().height > 1.9 * parseFloat(getComputedStyle(element).fontSize);
  const isOutside = (element) => element.getBoundingClientRect().bottom > stage.bottom + 1 || element.getBoundingClientRect().top < stage.top - 1;
  const checks = {
    "more than three lines": document.querySelectorAll(".lines p").length > 3,
    "the page scrolls": scrollWidth > innerWidth || (!isPhone && scrollHeight > innerHeight),
    "a panel leaves the stage": [...document.querySelectorAll(".stage :is(.data, .boxed > *)")].some(isOutside),
    "a title wraps": !isPhone && [...document.querySelectorAll("h1, figcaption > span")].some(isWrapped),
    "a control is off the screen": [...document.querySelectorAll(".under :is(input, button)")].some((control) => control.getBoundingClientRect().bottom + scrollY > innerHeight),
    "a raw list": /\[\d/.test(document.querySelector(".scene").innerText),
  };
  return Object.keys(checks).filter((fault) => checks[fault]);
}

for (const screen of [{ viewport: { width: 1024, height: 768 } }, { viewport: { width: 1920, height: 1080 } }, PHONE]) {
  const { width, height } = screen.viewport;
  scenario(`no slide has clipped or overlapping text at ${width}x${height}, at either end of any slider`, async (open) => {
    const [page, found] = [await open("#/lecture/opening", { prepare: recordCanvases, ...screen }), []];
    const inspect = async (where) => {
      const faults = [...(await page.evaluate(illegible, { everyName: true })), ...(await page.evaluate(misfits))];
      found.push(...faults.map((fault) => `${where}: ${fault}`));
    };
    const seen = await clickThrough(page, inspect);
    await goTo(page, "#/lecture/coase?slide=0");
    await says(page, /^A durable good/, ".lines");
    assert.match((await clickThrough(page, inspect)).at(-1), /^3/);
    await visitSliderEnds(page, inspect);
    assert.deepEqual(found, []);
    assert.match(seen.at(-1), /^12What is known.* Step 2 of 2$/);
  });
}
