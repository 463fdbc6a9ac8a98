import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { hits, press, startBrowser, startServer } from "./rigging.mjs";

const MOLECULES = "C[C@H](N)C(=O)O L-alanine\nC[C@@H](N)C(=O)O D-alanine\nCC(N)C(=O)O alanine\n";

/** @type {Awaited<ReturnType<typeof startServer>>} */
let server;
/** @type {Awaited<ReturnType<typeof startBrowser>>} */
let browser;

before(async () => {
  server = await startServer();
  browser = await startBrowser();
  const reply = await fetch(`${server.url}v1/Import?collection=isomers`, { method: "POST", body: MOLECULES });
  assert.equal(reply.status, 200, await reply.text());
});
after(() => Promise.all([browser?.stop(), server?.stop()]));

test("stereo is matched once it is chosen, in substructure and superstructure search", async () => {
  const { page } = browser;
  await page.goto(`${server.url}#${new URLSearchParams({ collection: "isomers", query: "N[C@@H](C)C(=O)O" })}`);
  assert.deepEqual(await hits(page, "3 hits"), ["L-alanine", "D-alanine", "alanine"]);

  await page.locator("select[name=stereo]").selectOption("matched");
  await press(page, "Search");
  assert.deepEqual(await hits(page, "1 hit"), ["L-alanine"]);

  await page.getByRole("radio", { name: "Superstructure" }).check();
  await press(page, "Search");
  assert.deepEqual(await hits(page, "2 hits"), ["L-alanine", "alanine"]);
  assert.deepEqual(browser.faults, []);
});

test("a salt finds its parent", async () => {
  const { page } = browser;
  const search = { collection: "isomers", query: "N[C@H](C)C(=O)[O-].[Na+]", matching: "parent", stereo: "matched" };
  await page.goto("about:blank");
  await page.goto(`${server.url}#${new URLSearchParams(search)}`);

  assert.deepEqual(await hits(page, "1 hit"), ["D-alanine"]);
  assert.deepEqual(browser.faults, []);
});
