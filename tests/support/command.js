import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const CLI = resolve("dist/cli.js");

export function buddy(args, input, options = {}) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [CLI, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { stdout, stderr, status };
}

export function buddyJson(args, input) {
  const { stdout, status } = buddy([...args, "--json"], input);
  return { ...JSON.parse(stdout), exit: status };
}

/** A folder outside the checkout. `after` is the test runner's hook for removing it. */
export function scratch(after) {
  const folder = mkdtempSync(join(tmpdir(), "buddy-"));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
