// The ways to look through hits, and to keep them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { card, hits, press, save, startPage } from "./rigging.mjs";

const LONG_NAME = "measured_aqueous_solubility_at_pH_7_in_micromoles_per_litre";
const rows = Array.from({ length: 60 }, (_, index) => `c${60 - index},O${"C".repeat(60 - index)},${index},x\n`);

const { page, open, store } = await startPage();
await store("chains", `id,smiles,${LONG_NAME},lot number\n${rows.join("")}`);

/** @param {string} id */
const dialogOf = (id) => page.getByRole("dialog", { name: id, exact: true }).waitFor();

/** @param {string} id */
const firstRowIs = (id) => page.locator("tbody tr:first-child > th").getByText(id, { exact: true }).waitFor();

test("with no query, records come in the natural order of their ids, and can be filtered", async () => {
  await open({ collection: "chains" });
  assert.deepEqual((await hits(page, "60 molecules")).slice(8, 11), ["c9", "c10", "c11"]);
  await page.getByLabel("Only records where").fill("mol.weight < 50");
  assert.deepEqual(await hits(page, "2 molecules"), ["c1", "c2"]);
});

test("the filter suggests property names, quoted where they must be", async () => {
  await open({ collection: "chains" });
  await page.getByLabel("Only records where").fill("mol.rings = 0 and lot");
  await page.locator(`datalist option[value='mol.rings = 0 and "lot number"']`).waitFor({ state: "attached" });
  await page.getByLabel("Only records where").fill('"lot number" = x and mol.heavy_atoms < 5');
  assert.deepEqual(await hits(page, "3 molecules"), ["c1", "c2", "c3"]);
});

test("a long property name is shown whole on a card", async () => {
  await open({ collection: "chains" });
  const name = page.locator(".card dt", { hasText: LONG_NAME }).first();
  assert.ok(await name.evaluate((term) => term.scrollWidth <= term.clientWidth && term.clientWidth < 300));
});

test("a table's heading sorts all hits, and picked columns are shown, kept and downloaded", async () => {
  await open({ collection: "chains", query: "CO" });
  await press(page, "Table");
  await firstRowIs("c60");
  await press(page, "mol.weight");
  await firstRowIs("c1");
  await page.getByText("Columns", { exact: true }).click();
  await page.getByRole("checkbox", { name: "mol.tpsa" }).check();
  await page.getByRole("checkbox", { name: LONG_NAME }).uncheck();
  await page.keyboard.press("Escape");
  await page.reload();
  await firstRowIs("c1");
  const cells = await page.locator("tbody tr:first-child > td > div").allTextContents();
  assert.deepEqual(cells, ["x", "CH4O", "32.042", "-0.3915", "20.23"]);
  await press(page, "mol.weight");
  await firstRowIs("c60");
  assert.match((await save(page, "CSV")).text, /^id,smiles,lot number,mol.formula,.*mol.tpsa,measured.*\r?\nc60,/);
});

test("the address holds the page and the open hit, and Next and Previous cross pages", async () => {
  await open({ collection: "chains", query: "CO", sort: "id", page: "2", hit: "c47" });
  await dialogOf("c47");
  await press(page.getByRole("dialog"), "Next");
  await dialogOf("c48");
  await page.keyboard.press("ArrowRight");
  await dialogOf("c49");
  assert.match(page.url(), /page=3&hit=c49$/);
  await page.reload();
  await press(page.getByRole("dialog"), "Previous");
  await dialogOf("c48");
  await page.keyboard.press("Escape");
  await page.waitForURL(/page=2$/);
  await page.getByText("25 to 48").waitFor();
});

test("Copy SMILES puts the record on the clipboard", async () => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await open({ collection: "chains", hit: "c3" });
  await press(page, "Copy SMILES");
  await page.getByText("Copied").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "OCCC");
});

test("hits are drawn in the query's orientation", async () => {
  await store("pyridines", "Clc1ccncc1O a\nOc1cnccc1Cl b\nn1cc(O)c(Cl)c(CCCC)c1 c\nCCc1cc(Cl)c(O)cn1 d\n");
  await open({ collection: "pyridines", query: "n1ccc(Cl)c(O)c1" });

  /** The directions from N to O and to Cl, in degrees. @param {import("./rigging.mjs").Locator} picture */
  const directions = (picture) =>
    picture.locator("text").evaluateAll((texts) => {
      const at = (/** @type {string} */ letters) => texts.find((text) => text.textContent === letters)?.getBoundingClientRect();
      const [from, ...ends] = ["N", "O", "Cl"].map((letters) => at(letters) ?? new DOMRect(Number.NaN));
      return ends.map(({ x, y }) => (Math.atan2(y - (from?.y ?? 0), x - (from?.x ?? 0)) * 180) / Math.PI);
    });
  const ids = await hits(page, "4 hits");
  await page.locator(".preview svg").waitFor();
  const wanted = await directions(page.locator(".preview svg"));
  for (const id of ids) {
    const gaps = (await directions(card(page, id))).map((angle, end) => Math.abs(angle - (wanted[end] ?? 0)));
    assert.ok(
      gaps.every((gap) => Math.min(gap, 360 - gap) < 5),
      `${id} is off by ${gaps}`,
    );
  }
});

test("workbooks and Parquet files are offered, and a download that drops something says so", async () => {
  await open({ collection: "chains", query: "CO" });
  assert.match((await save(page, "Excel")).text, /^PK/);
  assert.match((await save(page, "Parquet")).text, /^PAR1/);
  assert.equal(await page.getByRole("alert").count(), 0);
  await save(page, "SMILES");
  assert.match(await page.getByRole("alert").innerText(), /chains-hits\.smiles was saved, but .*properties/);
});

test("a long search shows its time, can be stopped, and its partial hits download marked so", async () => {
  // The first record is a hit at once. To rule out so large a clique in a dense random graph takes far longer than any test.
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  /** @param {string} id @param {number} size @param {number} density */
  const graph = (id, size, density) => {
    const vertices = Array.from({ length: size }, (_, vertex) => vertex);
    const edges = vertices.flatMap((to) => vertices.slice(0, to).map((from) => `e ${from} ${to}`));
    return [`t # ${id}`, ...vertices.map((vertex) => `v ${vertex} A`), ...edges.filter(() => random() < density), ""].join("\n");
  };
  await store("hard", graph("itself", 50, 1) + graph("dense", 250, 0.9));
  await open({ collection: "hard", query: graph("clique", 50, 1), timeout: "600" });
  await page.getByText("the search goes on").waitFor();
  assert.match(await page.getByRole("timer").innerText(), /^\d+ s$/);
  await Promise.all([page.waitForEvent("requestfailed"), press(page, "Stop")]);
  await page.getByText("The search was stopped after").waitFor();
  assert.match(await page.locator(".summary h2").innerText(), /^Unfinished/);

  const { name, text } = await save(page, "CSV");
  assert.equal(name, "hard-hits-partial.csv");
  assert.equal(text, "id\nitself\n");
  await page.getByText("The file is partial").waitFor();
});

test("dark mode follows the system until the user chooses, and the choice lasts", async () => {
  /** @param {string} scheme */
  const schemeIs = (scheme) => page.locator(`html[data-theme=${scheme}]`).waitFor();
  const ground = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
  await open({ collection: "chains" });
  await schemeIs("light");
  const light = await ground();
  await page.emulateMedia({ colorScheme: "dark" });
  await schemeIs("dark");
  assert.notEqual(await ground(), light);
  await press(page, "Dark mode");
  await page.reload();
  await schemeIs("light");
  assert.equal(await ground(), light);
});

test("the API link opens an explorer that calls this server, and no other", async () => {
  await open({ collection: "chains" });
  const origins = new Set([new URL(page.url()).origin]);
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.getByRole("link", { name: "API" }).click();
  await page.locator('[data-path="/v1/ListCollections"]').click();
  await page.locator("textarea.body-param__text").fill("{}");
  await press(page, "Execute");
  await page.locator(".live-responses-table").getByText('"chains"').waitFor();
  assert.equal(origins.size, 1);
});
