// The form's controls. None of these tests presses Search, since a change is searched for by itself.
import assert from "node:assert/strict";
import { test } from "node:test";
import { card, highlighted, hits, press, save, startPage } from "./rigging.mjs";

const { page, open, store } = await startPage();
await store("isomers", "C[C@H](N)C(=O)O L-alanine\nC[C@@H](N)C(=O)O D-alanine\nCC(N)C(=O)O alanine\n");
await store("forms", "Oc1ccccn1 hydroxy\nO=c1cccc[nH]1 oxo\nOc1ccccn1.Cl salt\nCCO ethanol\nOCC alcohol\n");
await store("small", "CCCCO butanol\nCCCCN butylamine\nc1ccccc1 benzene\n");

const query = page.getByLabel("Query", { exact: true });
const scores = () => page.locator(".card .distance").allTextContents();

/** @param {string} text */
const giveCosts = (text) =>
  page.locator(".costs input").setInputFiles({ name: "costs.csv", mimeType: "text/csv", buffer: Buffer.from(text) });

test("stereo is matched once it is chosen, in substructure and superstructure search", async () => {
  await open({ collection: "isomers", query: "N[C@@H](C)C(=O)O" });
  assert.deepEqual(await hits(page, "3 hits"), ["L-alanine", "D-alanine", "alanine"]);
  await page.getByLabel("Match stereo").check();
  assert.deepEqual(await hits(page, "1 hit"), ["L-alanine"]);
  await page.getByRole("radio", { name: "Superstructure" }).check();
  assert.deepEqual(await hits(page, "2 hits"), ["L-alanine", "alanine"]);
});

test("a link with matching=parent finds a salt's parent", async () => {
  await open({ collection: "isomers", query: "N[C@H](C)C(=O)[O-].[Na+]", matching: "parent", stereo: "matched" });
  assert.deepEqual(await hits(page, "1 hit"), ["D-alanine"]);
  assert.ok(await page.getByLabel("Ignore salts").isChecked());
});

test("the switches for salts and tautomers each widen an exact search", async () => {
  await open({ collection: "forms", query: "Oc1ccccn1", matching: "exact" });
  assert.deepEqual(await hits(page, "1 hit"), ["hydroxy"]);
  await page.getByLabel("Tautomers").check();
  assert.deepEqual(await hits(page, "2 hits"), ["hydroxy", "oxo"]);
  await page.getByLabel("Ignore salts").check();
  assert.deepEqual(await hits(page, "3 hits"), ["hydroxy", "oxo", "salt"]);
});

test("duplicates are listed in groups, which the switches join", async () => {
  await open({ collection: "forms" });
  await page.getByRole("radio", { name: "Duplicates" }).check();
  assert.deepEqual(await hits(page, "1 group of duplicates"), ["ethanol", "alcohol"]);
  await page.getByLabel("Ignore salts").check();
  assert.deepEqual(await hits(page, "2 groups of duplicates"), ["ethanol", "alcohol", "hydroxy", "salt"]);
});

test("each structure under 'but not' drops the records that contain it", async () => {
  await open({ collection: "forms", query: "O" });
  await page.getByLabel("But not containing").fill("[Cl,Br] CC");
  assert.deepEqual(await hits(page, "2 hits"), ["hydroxy", "oxo"]);
});

test("similar molecules go by Tanimoto, down to the slider's threshold", async () => {
  await open({ collection: "small", query: "CCCCO" });
  await page.getByRole("radio", { name: "Similar" }).check();
  await page.getByRole("slider").fill("0.3");
  assert.deepEqual(await hits(page, "2 hits"), ["butanol", "butylamine"]);
  assert.equal(await page.getByLabel("Least similarity").inputValue(), "0.3");
  assert.deepEqual(await scores(), ["similarity 1.000", "similarity 0.375"]);
  assert.deepEqual(await highlighted(card(page, "butylamine"), "matched"), ["0", "1", "2", "3"]);
  assert.match((await save(page, "CSV")).text, /distance,similarity/);
  await page.getByRole("slider").press("End");
  assert.deepEqual(await hits(page, "1 hit"), ["butanol"]);
});

test("a link with a distance and no measure is a search by edit distance", async () => {
  await open({ collection: "small", kind: "similar", query: "CCCCO", within: "1" });
  assert.deepEqual(await hits(page, "2 hits"), ["butanol", "butylamine"]);
  assert.deepEqual(await scores(), ["distance 0", "distance 1"]);
});

for (const kind of ["superimposed", "similar"]) {
  test(`a cost file prices a ${kind} search, and stays in the address`, async () => {
    await open({ collection: "small", kind, query: "CCCCO", within: "0.5" });
    await hits(page, "1 hit");
    await giveCosts("from,to,cost\nC,S,1\nO,N,cheap\n");
    assert.match(await page.getByRole("alert").innerText(), /costs\.csv could not be read: .*line 3/);
    await giveCosts("from,to,cost\nO,N,0.25\n");
    await hits(page, "2 hits");
    await page.reload();
    await hits(page, "2 hits");
    assert.deepEqual(await scores(), ["distance 0", "distance 0.25"]);
  });
}

test("typing searches, keeps the hits while the text is unreadable, and is one step in the history", async () => {
  await open({ collection: "small" });
  await hits(page, "3 molecules");
  await query.fill("CCC");
  await hits(page, "2 hits");
  await query.fill("CCC(");
  await page.locator(".unreadable").waitFor();
  assert.deepEqual(await hits(page, "2 hits"), ["butanol", "butylamine"]);
  await query.fill("CCCN");
  await hits(page, "1 hit");
  await page.goBack();
  await hits(page, "3 molecules");
});

test("a new search cancels the one before", async () => {
  await open({ collection: "small" });
  await page.route("**/SearchSubgraph", () => {}, { times: 1 });
  const [first] = await Promise.all([page.waitForRequest("**/SearchSubgraph"), query.fill("CC")]);
  await Promise.all([page.waitForEvent("requestfailed", (request) => request === first), query.fill("CN")]);
  assert.deepEqual(await hits(page, "1 hit"), ["butylamine"]);
});

test("drawing searches", async () => {
  await open({ collection: "small" });
  await press(page, "Draw");
  await page.locator(".sketcher canvas").last().click();
  assert.deepEqual(await hits(page, "2 hits"), ["butanol", "butylamine"]);
  assert.equal(await query.inputValue(), "CC");
});
