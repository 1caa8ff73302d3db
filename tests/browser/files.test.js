import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "./host.js";
import { button, cell, chartMenu, choose, download, eventually, follow, linkTo, paste, pick, says, scenario, shows, site, table, textFile } from "./support.js";

const sample = (name) => join(ROOT, "tests/data/tables", name);
const preview = (page, expected) => eventually(async () => (await page.getByRole("group", { name: "Preview" }).locator("td").allInnerTexts()).join(" "), expected);

scenario("a table is previewed, transposed, opened and undone; its reader loads only then", async (open) => {
  site.host.served.length = 0;
  const page = await open(linkTo({ values: [[5]], storage: 1 }));
  await shows(page, [5, 5]);
  assert.ok(!site.host.served.some((name) => name.includes("reader")));
  await pick(page, sample("european.csv"));
  await preview(page, "17 15 10 4");
  assert.ok(site.host.served.some((name) => name.includes("reader")));
  await says(page, /Check: Encoding.*windows-1252[^]*Hôtel/, "dialog");
  await page.getByLabel("Periods run down").selectOption("yes");
  await preview(page, "17 10 15 4");
  await button(page, "Undo my choices").click();
  await preview(page, "17 15 10 4");
  await button(page, "Open this game").click();
  await shows(page, [32, 34]);
  await button(page, "Undo").click();
  await shows(page, [5, 5]);
});

scenario("a workbook opens, and a bad or unclear table changes nothing", async (open) => {
  const page = await open();
  await pick(page, sample("fraction-became-date.csv"));
  await says(page, /cell C3 .*turned a fraction into a date/, "dialog");
  await page.keyboard.press("Escape");
  await shows(page, [32, 34]);
  await pick(page, textFile("unclear.csv", "1.234;5"));
  await says(page, /could be a decimal or a number in the thousands/, "dialog");
  await page.getByLabel("Decimal mark").selectOption("comma");
  await preview(page, "1234 5");
  await page.keyboard.press("Escape");
  for (const name of ["pandas.xlsx", "pandas.ods"]) {
    await pick(page, sample(name));
    await preview(page, "1700.5 1500.25 1000.0 400.00 1.7 2000.00");
    await button(page, "Close").click();
  }
});

scenario("dropping and pasting", async (open) => {
  const page = await open();
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["buyer,period,value\nA,1,6\nA,2,7"], "long.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await preview(page, "6 7");
  await button(page, "Close").click();
  await page.locator(".headline").click();
  await paste(page, "Buyer\tMay\nAda\t$8");
  await preview(page, "8");
  await button(page, "Close").click();
  await cell(page, 1, 0).focus();
  await paste(page, "Buyer;Count;May;June\nCy;4;2,5;3,5");
  await button(page, "Paste it at row 2, period 1").click();
  await eventually(() => page.locator(".line").last().locator("input").evaluateAll((all) => all.map((input) => input.value)), ["Cy", "4", "2.5", "3.5"]);
  await choose(page, "File", "Paste a table");
  await page.getByLabel("The table", { exact: true }).fill("9 8");
  await button(page, "Preview").click();
  await preview(page, "9 8");
});

scenario("an array, LaTeX, Markdown and text from a PDF paste into the grid, and a column is offered as the counts", async (open) => {
  const page = await open();
  const texts = ["[[28, 13], [9, 22]]", String.raw`A & 28 & 13 \\ B & 9 & $22$ \\`, "| A | **28** | 13 |\n| B | 9 | 22 |", "Week 1 Week 2\nShop 1 28 13\nShop 2 9 22"];
  for (const text of texts) {
    await cell(page, 0, 0).focus();
    await paste(page, text);
    await preview(page, "28 13 9 22");
    await button(page, "Close").click();
  }
  await pick(page, sample("pasted/head-count.csv"));
  await says(page, /Column B \("Size"\) is read as a period, but it could be the number of buyers/, ".checks");
  await button(page, "Read it as counts").click();
  await preview(page, "45 28 22 17");
  await says(page, /Keen ×12/, "dialog");
});

scenario("1,000 x 100 stays usable, survives a reload, and is offered as a file instead of a link", async (open) => {
  const page = await open();
  await pick(page, textFile("large.csv", table(1000, 100).map((row) => row.join(",")).join("\n")));
  await button(page, "Open this game").click();
  await says(page, /^Among price takers/, ".results:not(.stale) h2");
  assert.ok((await page.locator(".grid input").count()) < 1000);
  await cell(page, 0, 0).focus();
  await page.keyboard.press("Control+End");
  await eventually(() => page.evaluate(() => document.activeElement.id), "value-999-99");
  await page.keyboard.type("4321");
  await page.reload();
  await button(page, "Share").click();
  await says(page, /too large for a link/, "dialog");
  const { bytes } = await download(page, () => button(page, "Download the game file").click());
  assert.equal(JSON.parse(bytes).values[999][99], "4321");
});

scenario("every export downloads, and one that cannot be made says why", async (open) => {
  const page = await open();
  const exports = [
    ["Game file", "two-buyers.json", /"values": \[\s*\["17", "15"\]/],
    ["Results as CSV", "two-buyers-results.csv", /harsh ties",solved,revenue,,,,34,34,1/],
    ["Results as JSON", "two-buyers-results.json", /"revenue":"34"/],
    ["Tables as LaTeX", "two-buyers.tex", /Revenue & \$32\$ & \$34\$/],
    ["Contours as TikZ", "two-buyers-contours.tex", /tikzpicture/],
    ["Game tree as .efg", "two-buyers.efg", /^EFG 2 R "Two buyers"/],
  ];
  for (const [label, name, pattern] of exports) {
    const file = await download(page, () => choose(page, "Export", label));
    assert.equal(file.name, name);
    assert.match(file.bytes.toString(), pattern);
  }
  const large = await open(linkTo({ values: table(20, 20) }));
  await choose(large, "Export", "Game tree as .efg");
  await says(large, /no file: .*\.efg is for small games/, "dialog");
});

scenario("charts export as PNG and SVG, and names stay text everywhere", async (open) => {
  const name = `<img src=x onerror="document.title='run'">&\u0001`;
  const page = await open(linkTo({ values: [[17, 15], [10, 4]], storage: 1, title: name, names: [name, name], period_names: [name, "]]>"] }), { colorScheme: "dark" });
  await shows(page, [32, 34]);
  for (const view of ["Compare", "Contours", "Strategy", "Play", "Explore"]) {
    await follow(page, view);
    await page.locator(".view canvas").first().waitFor();
    const svg = (await download(page, () => chartMenu(page, "", "Save as SVG"))).bytes.toString();
    const found = await page.evaluate((svg) => [...new Set([...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("*")].map((node) => node.nodeName))], svg);
    assert.ok(found.includes("text") && found.every((tag) => ["svg", "rect", "text", "polyline", "polygon", "circle", "line"].includes(tag)), `${view}: ${found}`);
    assert.equal(await page.locator("img").count(), 0);
  }
  const png = await download(page, () => chartMenu(page, "", "Save as PNG"));
  assert.deepEqual([png.name, png.bytes.toString("latin1", 1, 4), png.bytes.readUInt32BE(16)], ["revenue-against-storage-cost.png", "PNG", 2600]);
  assert.equal(await page.title(), "Stockpile");
});

scenario("the preview shows each role, and a click changes it", async (open) => {
  const page = await open();
  await pick(page, sample("ordinary/margins-2.csv"));
  await preview(page, "17 15 12 10 4 9 6 8 3");
  const role = (line) => page.getByRole("combobox", { name: line, exact: true });
  assert.deepEqual(await Promise.all(["Row 1", "Row 5", "Column A", "Column B"].map((line) => role(line).inputValue())), ["header", "total", "names", "values"]);
  await says(page, /Row 5 \("Gesamtergebnis"\) is left out: it is a sum of others/, "dialog");
  await role("Row 5").selectOption("values");
  await preview(page, "17 15 12 10 4 9 6 8 3 33 27 24");
  await role("Column C").selectOption("left out");
  await role("Column E").selectOption("left out");
  await preview(page, "17 12 10 9 6 3 33 24");
  await page.getByText("Reorder the periods").click();
  await button(page, "Move Mar earlier").click();
  await preview(page, "12 17 9 10 3 6 24 33");
  assert.equal(await page.locator("dialog .callout").count(), 0);
  await page.keyboard.press("Escape");

  await pick(page, textFile("long.csv", "x,y,z\n1,1,17\n1,2,15\n2,1,10\n2,2,4"));
  await preview(page, "17 15 10 4");
  await role("Column A").selectOption("periods");
  await preview(page, "17 10 15 4");
});
