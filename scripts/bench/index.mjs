// `npm run bench -- [part...]`: prints the tables of docs/performance.md.
import { cpus } from "node:os";
import { installBrowsers } from "../lib/browsers.mjs";
import { fail, run } from "../lib/shell.mjs";
import { benchCommand } from "./command.mjs";
import { benchHandle } from "./handle.mjs";
import { benchPage } from "./page.mjs";

/** @type {Record<string, () => string[][] | Promise<string[][]>>} */
const PARTS = {
  native: () => (run(["cargo", "bench", "--quiet"]), []),
  handle: benchHandle,
  command: benchCommand,
  page: () => (installBrowsers(), benchPage()),
};

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}\n`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  const part = PARTS[name] ?? fail(`There is no part "${name}". Use: ${Object.keys(PARTS).join(", ")}.`);
  for (const cells of await part()) console.log(`| ${cells.join(" | ")} |`);
}
