// The steps of docs/first-game.md, for its test and for its pictures.

/** @typedef {import("playwright-core").Page} Page */

/** @param {Page} page @param {Record<string, string>} entries */
async function type(page, entries) {
  for (const [id, text] of Object.entries(entries)) await page.locator(`#${id}`).fill(text);
}

/** @param {Page} page @param {string} name */
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
/** @param {Page} page @param {string} name */
const openTab = (page, name) => page.getByRole("link", { name, exact: true }).click();

/**
 * Each step's picture, if it has one, what the reader does, and what the page then says.
 * @type {[string | null, (page: Page) => Promise<void>, RegExp][]}
 */
export const STEPS = [
  [
    "typed",
    async (page) => {
      await press(page, "How many");
      await type(page, { title: "Olive oil", "name-0": "Hotel", "name-1": "Café", "period-0": "May", "period-1": "June", "count-1": "2" });
      await type(page, { "value-0-0": "30", "value-0-1": "28", "value-1-0": "20", "value-1-1": "8", "storage-0": "2" });
    },
    /Revenue\s+84\s+96[^]*at 20 in May[^]*June is 8[^]*charge 28 in June[^]*verified/,
  ],
  [
    "played",
    async (page) => {
      await openTab(page, "Play");
      await page.getByLabel("You are").selectOption("Hotel");
      await press(page, "They come one by one");
      for (const asked of ["In May the price is 20", "In June the price is 28"]) {
        await page.locator(".view [aria-busy=false]", { hasText: asked }).waitFor();
        await press(page, "Buy 1, use 1");
      }
    },
    /You gain 10\. You could have had 16\./,
  ],
  [
    null,
    async (page) => {
      await openTab(page, "Compare");
      await type(page, { "value-0-1": "40", "value-1-1": "24" });
    },
    /Revenue\s+126\s+120[^]*6 more on storage, which is exactly the retailer's loss/,
  ],
  [
    "line",
    async (page) => {
      await press(page, "Demand line");
      await page.getByLabel("Demand in period 1").fill("Q = 100 - p");
      await page.getByLabel("Demand in period 2").fill("Q = 160 - p");
      await type(page, { "storage-0": "5" });
    },
    /Revenue\s+8,587\.50\s+8,475\.00[^]*Why\?[^]*from 67\.5 to 80/,
  ],
];
