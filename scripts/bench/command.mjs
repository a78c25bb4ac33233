// The command at scale: time and peak memory as the operations grow, and a class of 500.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../lib/shell.mjs";
import { script } from "./workload.mjs";

const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** @param {string[]} args */
function measure(args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_PEAK, join(root, "dist", "cli.js"), ...args],
    { stdio: ["ignore", "ignore", "pipe"], encoding: "utf8" },
  );
  if (status !== 0) throw new Error(stderr);
  return `${((performance.now() - start) / 1000).toFixed(2)} s, ${(Number(stderr) / 1024).toFixed(0)} MB`;
}

export function benchCommand() {
  const folder = mkdtempSync(join(tmpdir(), "buddy-bench-"));
  const path = join(folder, "script.txt");
  const rows = [50_000, 500_000].flatMap((operations) => {
    writeFileSync(path, script(operations));
    return [["--json"], []].map((flags) => [
      `buddy run ${flags.join("")}, ${operations.toLocaleString("en")} operations`.replace(" ,", ","),
      measure(["run", path, ...flags]),
    ]);
  });
  const fixtures = join(root, "tests", "fixtures");
  const submission = readFileSync(join(fixtures, "submission-v1.json"), "utf8");
  mkdirSync(join(folder, "class"));
  for (let student = 0; student < 500; student++)
    writeFileSync(join(folder, "class", `${student}.json`), submission.replace('"s1"', `"s${student}"`));
  rows.push([
    "buddy grade, 500 submissions of 4 answers",
    measure(["grade", join(fixtures, "exercise-v1.json"), join(folder, "class")]),
  ]);
  rmSync(folder, { recursive: true });
  return rows;
}
