import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { card, highlighted, hits, press, startBrowser, startServer } from "./rigging.mjs";

const MOLECULES = "CCCCO butanol\nCCCCN butylamine\nc1ccccc1 benzene\n";

/** @type {Awaited<ReturnType<typeof startServer>>} */
let server;
/** @type {Awaited<ReturnType<typeof startBrowser>>} */
let browser;

before(async () => {
  server = await startServer();
  browser = await startBrowser();
  const reply = await fetch(`${server.url}v1/Import?collection=small`, { method: "POST", body: MOLECULES });
  assert.equal(reply.status, 200, await reply.text());
});
after(() => Promise.all([browser?.stop(), server?.stop()]));

/** @param {Record<string, string>} search */
async function open(search) {
  await browser.page.goto("about:blank");
  await browser.page.goto(`${server.url}#${new URLSearchParams({ collection: "small", ...search })}`);
  return browser.page;
}

test("similar molecules go by Tanimoto, with the atoms that the shared bits cover", async () => {
  const page = await open({});
  await page.getByRole("radio", { name: "Similar" }).check();
  await page.getByLabel("Least similarity").fill("0.3");
  await page.getByLabel("Query", { exact: true }).fill("CCCCO");
  await page.keyboard.press("Enter");

  assert.deepEqual(await hits(page, "2 hits"), ["butanol", "butylamine"]);
  assert.deepEqual(await page.locator(".card .distance").allTextContents(), ["similarity 1.000", "similarity 0.375"]);
  assert.deepEqual(await highlighted(card(page, "butylamine"), "matched"), ["0", "1", "2", "3"]);
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, "Download CSV")]);
  assert.match(readFileSync(await saved.path(), "utf8"), /distance,similarity/);
  assert.deepEqual(browser.faults, []);
});

test("a link with a distance and no measure is a search by edit distance", async () => {
  const page = await open({ kind: "similar", query: "CCCCO", within: "1" });

  assert.deepEqual(await hits(page, "2 hits"), ["butanol", "butylamine"]);
  assert.deepEqual(await page.locator(".card .distance").allTextContents(), ["distance 0", "distance 1"]);
});
