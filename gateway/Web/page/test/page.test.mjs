// The tests share one server and one tab, and run in order: the first imports what most others search.
import assert from "node:assert/strict";
import { test } from "node:test";
import { card, dropFile, highlighted, hits, press, save, startPage, startServer } from "./rigging.mjs";

const MARKUP = "<img src=x onerror=alert(1)>";
const TABLE = `id,smiles,mass
ethanol,CCO,46
phenol,Oc1ccccc1,94
broken,C(C,0
aniline,Nc1ccccc1,93
cysteamine,[H]N([H])C([2H])([H])CS[H],77
`;

// Hydrogens come before and between the other atoms of thioacetamide. The V3000 record numbers its atoms freely.
const SDF = `flat


  7  6  0  0  0  0  0  0  0  0999 V2000
    3.9000    0.0000    0.0000 H   0  0
    2.6000    0.7500    0.0000 N   0  0
    2.6000    2.2500    0.0000 H   0  0
    1.3000    0.0000    0.0000 C   0  0
   -1.3000    0.0000    0.0000 H   0  0
    1.3000   -1.5000    0.0000 S   0  0
    0.0000    0.7500    0.0000 C   0  0
  1  2  1  0
  2  3  1  0
  2  4  1  0
  4  6  2  0
  4  7  1  0
  5  7  1  0
M  END
$$$$
spatial


  0  0  0     0  0            999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS 4 3 0 0 0
M  V30 BEGIN ATOM
M  V30 40 H 3.1 0.2 0.6 0
M  V30 30 S 0 0 0 0
M  V30 20 C 1.3 0.9 0.2 0
M  V30 10 N 2.5 0.6 -0.3 0
M  V30 END ATOM
M  V30 BEGIN BOND
M  V30 1 1 40 10
M  V30 2 2 30 20
M  V30 3 1 20 10
M  V30 END BOND
M  V30 END CTAB
M  END
$$$$
`;

const { page, open, store } = await startPage();

/** @param {string} kind @param {string} query @param {string} [within] */
async function search(kind, query, within) {
  await open({ collection: "small" });
  await page.getByRole("radio", { name: kind }).check();
  if (kind === "Similar") await page.getByLabel("Distance counts").selectOption("edit");
  if (within) await page.getByLabel("Greatest distance").fill(within);
  await page.getByLabel("Query", { exact: true }).fill(query);
  await page.keyboard.press("Enter");
}

test("a dropped file is imported, and its refused record is shown", async () => {
  await open({});
  await page.getByText("Drop a file here").waitFor();
  await dropFile(page, "small.csv", TABLE);
  await press(page, "Import");
  await page.getByText("Imported 4 records, refused 1").waitFor();
  assert.match(await page.getByRole("table", { name: "Refused" }).innerText(), /^Line 4/);
  await press(page, "Search it");
  assert.deepEqual(await hits(page, "4 molecules"), ["aniline", "cysteamine", "ethanol", "phenol"]);
});

test("rows that share an id are all kept, and their warnings are summed up", async () => {
  await open({});
  const rows = Array.from({ length: 8 }, (_, row) => `lot,${"C".repeat(row + 1)}\n`);
  await dropFile(page, "lots.csv", `id,smiles\n${rows.join("")}`);
  await press(page, "Import");
  await page.getByText("7 warnings in all like this one: duplicate id 'lot'").waitFor();
  assert.equal(await page.getByRole("table", { name: "Imported with a warning" }).getByRole("row").count(), 5);
  await press(page, "Search it");
  assert.deepEqual((await hits(page, "8 molecules")).slice(0, 2), ["lot", "lot~2"]);
});

test("a substructure search highlights the matched atoms and bonds", async () => {
  await search("Substructure", "CCO");
  assert.deepEqual(await hits(page, "1 hit"), ["ethanol"]);
  assert.deepEqual(await highlighted(card(page, "ethanol"), "matched"), ["0", "1", "2O"]);
  assert.equal(await page.locator("line.matched").count(), 2);
});

test("a similarity search marks the differences, and words them", async () => {
  await search("Similar", "Oc1ccccc1", "1");
  assert.deepEqual(await hits(page, "2 hits"), ["phenol", "aniline"]);
  assert.deepEqual(await highlighted(card(page, "aniline"), "changed"), ["0N"]);
  await card(page, "aniline").press("Enter");
  await page.getByRole("dialog").getByText("atom 0: O → N").waitFor();
});

test("a superimposed search marks the changed labels", async () => {
  await search("Same skeleton", "c1ccccc1Cl", "1");
  assert.deepEqual(await hits(page, "2 hits"), ["aniline", "phenol"]);
  assert.deepEqual(await highlighted(card(page, "phenol"), "changed"), ["0O"]);
});

test("a supergraph search highlights each record in the query", async () => {
  await search("Superstructure", "[H]OCCc1ccccc1N");
  assert.deepEqual(await hits(page, "2 hits"), ["ethanol", "aniline"]);
  assert.deepEqual(await highlighted(card(page, "ethanol"), "matched"), ["1O", "2", "3"]);
});

test("highlights lie on the right atoms of SMILES with drawn hydrogens", async () => {
  await open({ collection: "small", query: "SCC([2H])N" });
  await hits(page, "1 hit");
  assert.deepEqual(await highlighted(card(page, "cysteamine"), "matched"), ["1N", "3", "4H", "6", "7S"]);
});

test("highlights lie on the right atoms of molfiles with drawn hydrogens", async () => {
  await store("molfiles", SDF);
  await open({ collection: "molfiles", query: "NC=S" });
  assert.deepEqual(await hits(page, "2 hits"), ["flat", "spatial"]);
  assert.deepEqual(await highlighted(card(page, "flat"), "matched"), ["2N", "4", "6S"]);
  assert.deepEqual(await highlighted(card(page, "spatial"), "matched"), ["30S", "20", "10N"]);

  // Only a picture that was drawn from the text has the hydrogens of the NH2 group.
  for (const id of ["flat", "spatial"]) assert.equal(await card(page, id).getByText("H", { exact: true }).count(), 1);
});

test("graphs are diagrams, and their ids, labels and properties stay text", async () => {
  const vertices = [{ label: "<b>x</b>" }, { label: "A", number: 7 }, { label: "B" }];
  const edges = [1, 2].map((target) => ({ source: target - 1, target, label: "<i>" }));
  await store("plain", JSON.stringify({ id: MARKUP, graph: { vertices, edges }, properties: { [MARKUP]: { text: MARKUP } } }));
  await open({ collection: "plain", query: "t # q\nv 0 A\nv 1 B\ne 0 1 <i>" });
  assert.deepEqual(await hits(page, "1 hit"), [MARKUP]);
  assert.deepEqual(await highlighted(card(page, MARKUP), "matched"), ["7A", "2B"]);
  await card(page, MARKUP).click();
  assert.equal(await page.locator("main :is(img, b, i)").count(), 0);
  await press(page, "Search with this record");
  await page.locator("circle.matched").nth(2).waitFor();
  assert.match(page.url(), /as=record/);
});

test("hits come in pages, with their total, and download as a whole", async () => {
  await store("chains", Array.from({ length: 30 }, (_, index) => `O${"C".repeat(index + 1)} c${index + 1}\n`).join(""));
  await open({ collection: "chains", query: "CO" });
  assert.equal((await hits(page, "30 hits")).length, 24);
  await press(page, "Next");
  await page.getByText("25 to 30").waitFor();
  assert.deepEqual(await hits(page, "30 hits"), ["c25", "c26", "c27", "c28", "c29", "c30"]);
  assert.equal((await save(page, "CSV")).text.trim().split("\n").length, 31);
});

test("the address keeps the search through a reload and a step back", async () => {
  await search("Substructure", "c1ccccc1");
  await hits(page, "2 hits");
  await page.getByLabel("Only records where").fill("mass > 93");
  await press(page, "Search");
  await page.reload();
  assert.deepEqual(await hits(page, "1 hit"), ["phenol"]);
  await page.goBack();
  assert.deepEqual(await hits(page, "2 hits"), ["phenol", "aniline"]);
});

test("no hits, a bad query and an unfinished search each look different", async () => {
  await open({ collection: "small", query: "P" });
  assert.deepEqual(await hits(page, "No hits"), []);
  await open({ collection: "small", query: "C(" });
  assert.match(await page.getByRole("alert").innerText(), /The search failed/);
  await open({ collection: "chains", kind: "similar", query: "c1ccccc1".repeat(8), timeout: "0.000001" });
  assert.match(await page.getByRole("alert").innerText(), /incomplete/);
  assert.match(await page.locator(".summary h2").innerText(), /^Unfinished/);
});

test("nothing is wider than a narrow screen", async () => {
  await page.setViewportSize({ width: 340, height: 700 });
  await open({ collection: "small", kind: "supergraph", query: "CCOc1ccccc1" });
  await hits(page, "2 hits");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
  await press(page, "Table");
  await press(page, "Draw");
  await page.getByText("Columns", { exact: true }).click();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
});

test("a server with keys is asked again with the key that the user gives", async (context) => {
  const keyed = await startServer("--read-keys", "reader");
  context.after(keyed.stop);
  await page.goto(keyed.url);
  await page.getByLabel("API key").fill("reader");
  await page.keyboard.press("Enter");
  await page.getByText("Drop a file here").waitFor();
  await dropFile(page, "small.csv", TABLE);
  await press(page, "Import");
  await page.getByText("this call needs a write key").waitFor();
});
