// A class plays, and hands in: from the QR code to the gradebook.
import assert from "node:assert/strict";
import { TWO_BUYERS_FILE, classOf, codeOf } from "./codes.js";
import { PHONE, answer, button, clipboard, download, eventually, follow, pick, says, scanned, scenario, textFile } from "./support.js";

async function add(page, text) {
  await page.getByLabel("Text with codes").fill(text);
  await button(page, "Add the codes").click();
}

async function copiedCode(page) {
  await button(page, "Copy the code").click();
  await eventually(() => clipboard(page), /^SP1-/);
  return clipboard(page);
}

async function gradebook(page) {
  const { bytes } = await download(page, () => button(page, "Download as CSV").click());
  return bytes.toString().trim().split("\r\n");
}

scenario("a class of sixty plays from a QR code, and is marked from a chat log", async (open) => {
  const teacher = await open();
  await follow(teacher, "Play");
  await button(teacher, "Post them one by one").click();
  await button(teacher, "Share").click();
  await says(teacher, /It opens on the choice/, "dialog");
  assert.ok((await teacher.locator(".qr").boundingBox()).height > 450);
  const student = await open(new URL(await scanned(teacher)).hash, PHONE);
  await teacher.keyboard.press("Escape");

  const play = async (prices) => {
    for (const [index, price] of prices.entries()) {
      await student.getByLabel(`Price in t=${index + 1}`).fill(price);
      await button(student, "Post").click();
    }
  };
  await play(["17", "15"]);
  await student.getByLabel("Your student id or name").fill("=Zoë");
  await button(student, "Get a code to hand in").click();
  const code = await copiedCode(student);
  assert.equal(code, codeOf(TWO_BUYERS_FILE, "=Zoë", "c", ["17_15", "1"]));
  await button(student, "Start again").click();
  await play(["10", "4"]);
  await says(student, /You earn 34[^]*your first play, and not the one above/);
  assert.equal(await copiedCode(student), code);

  const codes = [code, ...classOf(59), code, code.slice(0, -3), codeOf("another game", "Bo", "c", ["10_4", "1"])];
  await follow(teacher, "Class");
  await follow(teacher, "Hand-ins");
  await add(teacher, codes.map((code, index) => `[10:${index}] someone: I got 1000!! ${code}.`).join("\n"));
  // Of the 60, ten earn 34, thirty-one 32, ten 30 and nine 12.
  await says(teacher, /contingent pricing: 60 students[^]*The class gained 29 on average\.\n/, ".groups");
  await says(teacher, /Damaged.*\(1\)[^]*another game.*\(1\): Bo[^]*Repeated.*\(1\): =Zoë/, "main");
  assert.doesNotMatch(await teacher.locator("main").innerText(), /\b34\b/);
  await button(teacher, "Show the equilibrium").click();
  await says(teacher, /The equilibrium gains 34, and 10 of the 60 gained that much/, ".groups");

  await teacher.reload();
  await says(teacher, /60 students/, ".groups");
  const rows = await gradebook(teacher);
  assert.deepEqual([rows.length, ...rows.slice(1, 3)], [61, `"'=Zoë","32","34"`, '"s0","34","34"']);
  await button(teacher, "Clear all").click();
  await button(teacher, "Bring them back").click();
  await says(teacher, /60 students/, ".groups");
});

scenario("sheets are marked afresh from a form's CSV, with the commonest wrong answers", async (open) => {
  const student = await open("#/exercises?seed=autumn&student=7", PHONE);
  await answer(student, 1, ["1", "1", "2", "0"], /^Right/);
  await answer(student, 2, ["BDEFCA"], /^Wrong/);
  const code = await copiedCode(student);

  const teacher = await open("#/exercises");
  await teacher.getByLabel("Seed").fill("autumn");
  await teacher.keyboard.press("Enter");
  await button(teacher, "Copy the students' link").click();
  await eventually(() => clipboard(teacher), /class=/);
  const [, subject] = (await clipboard(teacher)).match(/class=(\w+)/);
  const greedy = ["Ada", "008"].map((id) => codeOf(subject, id, "s", ["1|0|0|0|2", "2"]));
  await follow(teacher, "Hand-ins");
  await pick(teacher, textFile("form.csv", `Score,Code\n${[code, ...greedy, codeOf("spring", "Cy", "s", ["1|1"])].map((code) => `6,"${code}"`).join("\n")}`));
  await says(teacher, /3 students[^]*2 students\. One wrote “0, 0, 0, 2”\. From period 4 on she buys 2 units/, ".groups");
  await says(teacher, /another seed.*: Cy/, "main");
  const rows = await gradebook(teacher);
  assert.deepEqual(rows.slice(1), ['"7","1","0","","","","","1"', `"'008","0","","","","","","0"`, '"Ada","0","","","","","","0"']);
});
