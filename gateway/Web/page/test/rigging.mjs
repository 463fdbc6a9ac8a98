// A server on free loopback ports, and a headless Chromium on its page.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, afterEach } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("playwright-core").Locator} Locator */

const BUILT = fileURLToPath(new URL("../../../../artifacts/bin/GraphSieve.Cli/release/graphsieve", import.meta.url));
const PATIENCE_MS = 60_000;

/** @param {string[]} settings */
export async function startServer(...settings) {
  const data = mkdtempSync(join(tmpdir(), "graphsieve-"));
  const words = ["serve", "--data", data, "--port", "0", "--http-port", "0", ...settings];
  const server = spawn(process.env.GRAPHSIEVE ?? BUILT, words, {
    stdio: ["ignore", "ignore", "pipe"],
    timeout: 10 * PATIENCE_MS,
  });
  const exited = once(server, "exit");
  const stop = async () => {
    server.kill();
    await exited;
    rmSync(data, { recursive: true, force: true });
  };
  const said = [];
  for await (const line of createInterface(server.stderr)) {
    const url = line.match(/web page.* (http\S+)/)?.[1];
    said.push(line);
    if (!url) continue;
    server.stderr.pipe(process.stderr);
    return { url, stop };
  }
  throw new Error(`the server did not start:\n${said.join("\n")}`);
}

/** Script errors and breaches of the content security policy are gathered in `faults`. */
async function startBrowser() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  /** @type {string[]} */
  const faults = [];
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));
  return { page, faults, stop: () => browser.close() };
}

/** A server and a tab for the tests of one file. A test fails if it leaves a fault in the browser. */
export async function startPage() {
  const [server, { page, faults, stop }] = await Promise.all([startServer(), startBrowser()]);
  after(() => Promise.all([stop(), server.stop()]));
  afterEach(() => assert.deepEqual(faults.splice(0), []));
  return {
    page,
    /** @param {Record<string, string>} address */
    async open(address) {
      await page.goto("about:blank");
      await page.goto(`${server.url}#${new URLSearchParams(address)}`);
    },
    /** @param {string} collection @param {string} body */
    async store(collection, body) {
      const reply = await fetch(`${server.url}v1/Import?collection=${collection}`, { method: "POST", body });
      assert.equal(reply.status, 200, await reply.text());
    },
  };
}

/** Downloads the hits in a format of the menu. @param {Page} page @param {string} format */
export async function save(page, format) {
  await page.locator("summary", { hasText: "Download" }).click();
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, format)]);
  return { name: saved.suggestedFilename(), text: readFileSync(await saved.path(), "utf8") };
}

/** @param {Page | Locator} within @param {string} name */
export const press = (within, name) => within.getByRole("button", { name, exact: true }).last().click();

/** @param {Page} page @param {string} name @param {string} text */
export async function dropFile(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

/** The ids on the cards, once the headline is there. @param {Page} page @param {string} headline */
export async function hits(page, headline) {
  await page.locator('[aria-busy="false"]').getByRole("heading", { name: headline, exact: true }).waitFor();
  return page.locator(".card > .caption > h3").allTextContents();
}

/** @param {Page} page @param {string} id */
export const card = (page, id) => page.getByRole("button", { name: `Details of ${id}`, exact: true });

/**
 * Each highlight as its vertex's number and the letter that is drawn on it, which is none for a carbon atom. The letter is
 * found by its place in the picture, so it shows whether the highlight really lies on that atom.
 * @param {Locator} picture @param {string} mark
 */
export const highlighted = (picture, mark) =>
  picture.locator(`circle.${mark}`).evaluateAll((circles) =>
    circles.map((circle) => {
      const halo = circle.getBoundingClientRect();
      const [x, y] = [halo.x + halo.width / 2, halo.y + halo.height / 2];
      const letter = Array.from(circle.closest("svg")?.querySelectorAll(":scope > text") ?? []).find((text) => {
        const box = text.getBoundingClientRect();
        return box.left < x && x < box.right && box.top < y && y < box.bottom;
      });
      return `${circle.getAttribute("data-number")}${letter?.textContent ?? ""}`;
    }),
  );
