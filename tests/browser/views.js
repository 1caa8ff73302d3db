// Every view, menu and dialog of the page, for the tests that inspect them all.
import assert from "node:assert/strict";
import { join } from "node:path";
import { TWO_BUYERS_FILE, classOf, codeOf } from "./codes.js";
import { ROOT } from "./host.js";
import { TWO_BUYERS, button, cell, chartMenu, choose, follow, goTo, known, linkTo, pick, table } from "./support.js";

const LONG_NAMES = {
  title: "Olive oil for the restaurants of the old harbour, spring and summer",
  values: [[1250.5, 1190, 1420], [980, 1310.25, 760], [640, 700, 1105]],
  storage: 35,
  names: ["Trattoria del Porto Vecchio e Figli", "Hochschulgastronomie Süd", "Ada"],
  period_names: ["First half of March", "Second half of March", "Easter holidays"],
};
export const MIXED = { values: [[0, 15, 19], [0, 5, 24], [6, 4, 10]], storage: 1 };
export const MIXED_IN_PLAY = { values: [[19, 10, 23], [3, 7, 19], [27, 24, 8]], storage: 1 };
export const THREE_MIXERS = { values: [[82, 64, 46], [86, 13, 73], [31, 52, 90]], storage: 2 };
export const SEVERAL = { values: [[1, 0], [0, 2]], storage: 1 };
export const LOG_N = { values: [1, 1, 1, 1, 2, 2, 4].map((value, row, all) => all.map((_, period) => (period === row ? value : 0))) };
const MONTHS = "January February March April May June July August September October November December".split(" ");

export const YEAR = { values: table(20, 12), storage: 2, period_names: MONTHS };
export const CROWDS = { values: [[1, 0, 0], [0, 0, 4], [0, 2.75, 3]], counts: [100, 100, 1], storage: [1.5, 1.51] };

export const DECIMALS = { values: [[4.5, 5.2, 3.8, 6], [3, 2.5, 4.75, 3.2], [2.2, 4, 1.5, 5.1]], storage: 0.25 };
export const DURABLE = { version: 2, good: "durable", discount: "0.9", values: [[50, 50], [20, 20]] };
export const CROSSING = { version: 2, good: "durable", values: [[1, 3], [3, 1]], counts: [10, 10] };
export const DISCOUNTED = { version: 2, values: [[17, 15, 20], [10, 4, 12]], storage: 1, discount: "0.8", production_cost: [2, 2, 3] };
export const DEMAND_LINE = { ...DURABLE, values: Array.from({ length: 100 }, (_, row) => Array(12).fill(100 - row)) };
export const SMOOTH = { version: 3, market: "smooth", storage: 5, demand: [{ highest: 100, buyers: 100 }, { highest: 160, buyers: 160 }] };
const LASTING = { version: 3, market: "smooth", good: "durable", discount: "0.9", production_cost: 40, demand: Array(12).fill({ highest: 50, buyers: 1200 }) };
const EXPLAINED = ".verdict:has(.why b):has(.how-known .note:has-text('Verified'))";

/** A setting of each tab, and something that shows once it is whole. */
const TABS = [
  ["", EXPLAINED],
  ["view=contours", ".ranked"],
  ["view=contours&step=3", "text=Backwards"],
  ["view=strategy", ".timeline"],
  ["view=equilibria", ".threats"],
  ["view=play", "text=Announce these"],
  ["view=play&prices=10_15_900_", "text=You earn"],
  ["view=play&mechanism=contingent&posts=10", "text=sold."],
  ["view=explore", "text=21 of 21"],
  ["view=explore&vary=value:1:2", "text=21 of 21"],
];
const SCENES = ["market?step=2", "commitment?step=8", "surprise?step=5", "harmonic?step=2", "log-n?n=6", "bound?step=2", "reverse?step=2", "divisible?step=5", "concave?step=2", "coase?slide=8", "coase?slide=9", "opening?slide=3", "tax?slide=3"];

/** Each view's name, its fragment, and something that shows once it is whole. */
export const VIEWS = [
  ...TABS.map(([tab, ready]) => [`two buyers ${tab}`, linkTo({ title: "Two buyers", ...TWO_BUYERS }, tab), ready]),
  ...TABS.map(([tab, ready]) => [`long names ${tab}`, linkTo(LONG_NAMES, tab), ready]),
  ...["", "view=strategy", "view=equilibria", "view=play", "view=explore"].map((tab) => [`durable ${tab}`, linkTo(DURABLE, tab), new Map(TABS).get(tab)]),
  ["demand line", linkTo(DEMAND_LINE), ".verdict:has(.why b)"],
  ["demand line, strategy", linkTo(DEMAND_LINE, "view=strategy"), ".timeline"],
  ["demand line, play", linkTo(DEMAND_LINE, "view=play&prices=300_"), "text=You earn"],
  ["demand line, blackboard", linkTo(DEMAND_LINE, "board=1"), "text=First period shown"],
  ...[SMOOTH, LASTING].flatMap((game) =>
    [["", ".verdict:has(.why b)"], ["view=strategy", ".timeline"], ["view=play&prices=60_70_", "text=You earn"]].map(([tab, ready]) => [`smooth ${game.good} ${tab}`, linkTo(game, tab), ready]),
  ),
  ["whole buyers", linkTo(SMOOTH, "view=explore"), "text=With 3 whole buyers,"],
  ["resale", linkTo(CROSSING), "text=From them"],
  ["resale, sweep", linkTo(CROSSING, "view=explore&points=3"), "text=3 of 3"],
  ["discounted", linkTo(DISCOUNTED), EXPLAINED],
  ["discounted contours", linkTo(DISCOUNTED, "view=contours"), ".ranked"],
  ["durable exercises", "#/exercises?set=durable", ".exercise"],
  ["search", linkTo(TWO_BUYERS, "view=explore&part=search&games=200"), "text=Tried 200"],
  ["divisible", "#/?view=explore&part=divisible", "text=At k = 20"],
  ["model", "#/model", "text=Corrections to the paper"],
  ["nowhere", "#/nowhere", "text=no such page"],
  ["restricted", linkTo(MIXED, "pure=1"), "text=restricted >> visible=true"],
  ["restricted strategy", linkTo(MIXED, "pure=1&view=strategy&path=_1.0.0@20"), "text=play cannot go on"],
  ["mixed strategy", linkTo(MIXED, "view=strategy&path=_1.0.0@20"), "text=Follow 4"],
  ["mixed in play", linkTo(MIXED_IN_PLAY), EXPLAINED],
  ["mixed in play, strategy", linkTo(MIXED_IN_PLAY, "view=strategy"), "text=Follow 2"],
  ["log N equilibria", linkTo(LOG_N, "view=equilibria"), ".threats"],
  ["no pure equilibrium", linkTo(MIXED, "view=equilibria"), "text=There is no pure"],
  ["band", linkTo(SEVERAL, "view=explore"), "text=21 of 21"],
  ["three mixers", linkTo(THREE_MIXERS), "[data-status] >> text=approximate"],
  ["decimals", linkTo(DECIMALS), ".against-all"],
  ["decimals, strategy", linkTo(DECIMALS, "view=strategy"), ".timeline"],
  ["5 x 4 contours", linkTo({ values: table(5, 4), storage: 12 }, "view=contours"), ".ranked"],
  ["six buyers strategy", linkTo({ values: table(6, 3), storage: "1/3" }, "view=strategy"), ".timeline"],
  ["general costs", linkTo({ values: table(3, 3), storage: ["1/3", 1], ordering_cost: 1 }), EXPLAINED],
  ["months", linkTo({ values: table(1, 12), storage: 3, period_names: MONTHS }), EXPLAINED],
  ["100 x 52", linkTo({ values: table(100, 52), storage: 2 }), EXPLAINED],
  ["20 x 12", linkTo(YEAR), EXPLAINED],
  ["20 x 12 contours", linkTo(YEAR, "view=contours"), EXPLAINED],
  ["100 x 52 contours", linkTo({ values: table(100, 52), storage: 2 }, "view=contours&flat=1"), EXPLAINED],
  ["price takers", linkTo(LONG_NAMES, "view=explore&part=divisible"), "text=at the size of this game"],
  ["smaller game", linkTo(CROWDS), "text=Open that game"],
  ["playlist", "#/class", ".plan li"],
  ["handout", "#/handout?list=market~equilibria&notes=1", "text=slides, ready"],
  ["exercises", "#/exercises", ".exercise"],
  ["sheets", "#/exercises?view=sheet", ".handed"],
  ["key", "#/exercises?view=key&copies=2", ".key"],
  ["a student's id", "#/exercises?class=0123456789abcdef", "text=Your id settles"],
  ["exercise on a line", "#/exercises?set=durable&questions=1.6", ".exercise"],
  ...[1, 2, 3, 4, 5, 6].map((screen) => [`start ${screen}`, `#/start?slide=${screen}`, ".start"]),
  ["buyer", linkTo(LONG_NAMES, "view=play&buyer=1"), "text=What do you do?"],
  ["buyer, played", linkTo(TWO_BUYERS, "view=play&mechanism=contingent&buyer=1&moves=1.1_1.1"), "text=You could have had"],
  ["buyer on a line", linkTo(SMOOTH, "view=play&buyer=2"), "text=What do you do?"],
  ["notes", "#/notes", "text=follows a lecture"],
  ["opening", "#/lecture/opening?slide=2", ".timelines"],
  ...SCENES.map((scene) => [`lecture ${scene}`, `#/lecture/${scene}`, ".stage canvas"]),
];

const OVERLAYS = [
  ["examples", (page) => button(page, "Examples").click(), ".items"],
  ["paste", (page) => choose(page, "File", "Paste a table"), "dialog"],
  ["data", (page) => chartMenu(page, "", "Show the data"), "dialog table"],
  ["details", (page) => page.getByText("More reasons").click().then(() => known(page, /Verified/)), ".topics p"],
  ["preview", (page) => pick(page, join(ROOT, "tests/data/tables/european.csv")), "dialog table"],
  ["saved", (page) => cell(page, 0, 0).fill("18").then(() => choose(page, "File", "Saved games")), "dialog table"],
  ["share", (page) => button(page, "Share").click(), ".qr"],
  ["unclear cell", (page) => cell(page, 0, 0).fill("1,500"), "#fault"],
  ["generator", (page) => choose(page, "Examples", "Random"), "[aria-label=Generator] input"],
];

/** Calls `inspect` with the name of each view, while the page shows it. */
export async function visitEveryView(page, inspect) {
  const once = async (name, ready) => {
    await page.locator(ready).first().waitFor();
    await page.waitForFunction(() => !document.querySelector("[aria-busy=true], progress"));
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestIdleCallback(resolve, { timeout: 2000 }))));
    assert.deepEqual(await page.locator(".banner").allInnerTexts(), [], name);
    await inspect(name);
  };
  for (const [name, act, ready] of OVERLAYS) {
    await act(page);
    await once(name, ready);
    await page.keyboard.press("Escape");
  }
  for (const [name, fragment, ready] of VIEWS) {
    // A page between two views makes sure that what is waited for is of the next.
    await goTo(page, "#/between");
    await page.getByText("no such page").waitFor();
    await goTo(page, fragment);
    await once(name, ready);
  }
  await button(page, "QR code and embed").click();
  await once("room", ".qr");
  await page.keyboard.press("Escape");
  await goTo(page, linkTo(TWO_BUYERS));
  await follow(page, "Class");
  await follow(page, "Hand-ins");
  await page.getByLabel("Text with codes").fill([...classOf(30), codeOf(TWO_BUYERS_FILE, "Ada", "c1", ["1.1_1.1", "1"]), "SP1-DAMAGEDCODE"].join());
  await button(page, "Add the codes").click();
  await once("hand-ins", ".groups canvas");
}
