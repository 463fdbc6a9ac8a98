// Bundles the page into the folder that the first argument names, after installing the locked packages if need be.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const INSTALL_SECONDS = 120;
const SWAGGER_UI = ["swagger-ui-bundle.js", "swagger-ui-bundle.js.LICENSE.txt", "swagger-ui.css"];
const COPIED = [
  "src/icon.svg",
  "src/explorer/api.html",
  "src/explorer/explorer.css",
  ...SWAGGER_UI.map((name) => `node_modules/swagger-ui-dist/${name}`),
];
const output = resolve(process.argv[2] ?? "../../../artifacts/page");
process.chdir(dirname(fileURLToPath(import.meta.url)));

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** @type {[string, { version: string, dev?: boolean, optional?: boolean }][]} */
const locked = Object.entries(readJson("package-lock.json").packages);
const needed = locked.filter(([folder, entry]) => folder !== "" && !entry.dev && !entry.optional);

function install() {
  const isInstalled = needed.every(([folder, { version }]) => {
    const manifest = join(folder, "package.json");
    return existsSync(manifest) && readJson(manifest).version === version;
  });
  if (isInstalled) return;

  // With no retries, a machine that has no registry fails in seconds. On Windows npm is a script, which needs a shell.
  const command = "npm ci --omit=dev --no-audit --no-fund --fetch-retries=0 --fetch-timeout=20000 --loglevel=error";
  const [program = "", ...words] = process.platform === "win32" ? [command] : command.split(" ");
  const shell = process.platform === "win32";
  const npm = spawnSync(program, words, { shell, stdio: "ignore", timeout: INSTALL_SECONDS * 1000, killSignal: "SIGKILL" });
  if (npm.status !== 0) throw new Error(`"npm ci" failed in ${process.cwd()}`);
}

/** The bundled libraries' licences ask to travel with their code. */
function licences() {
  const bundled = needed.filter(([folder]) => !/\/(esbuild|scarf)$/.test(folder));
  return bundled
    .map(([folder, { version }]) => `${folder.split("/").at(-1)} ${version}\n\n${readFileSync(join(folder, "LICENSE"), "utf8")}`)
    .join("\n\n");
}

try {
  rmSync(output, { recursive: true, force: true });
  install();
  const { build } = await import("esbuild");
  mkdirSync(output, { recursive: true });
  await build({
    entryPoints: { page: "src/main.tsx", style: "src/style.css", explorer: "src/explorer/explorer.ts" },
    outdir: output,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
  });
  writeFileSync(join(output, "licences.txt"), licences());
  for (const path of COPIED) copyFileSync(path, join(output, basename(path)));

  // It comes last, since the build of the server takes it as the sign of a whole bundle.
  writeFileSync(join(output, "index.html"), readFileSync("src/index.html"));
} catch (error) {
  console.log(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
