// Starts the engine from its sources, for tests of modules that the package does not export.
import { readFileSync } from "node:fs";
import * as wasm from "../../www/engine/generated/full.js";
import { Timeline } from "../../www/engine/timeline";
import { Words, addWords } from "../../www/words";
import tools from "../../www/words/en/tools";

wasm.initSync({ module: readFileSync("www/engine/generated/buddy-full.wasm") });
addWords("en", tools);

export const words = new Words();
export const timelineOf = (text) => Timeline.read(wasm, text);
export const fixture = (name) => readFileSync(`tests/fixtures/${name}`, "utf8");

/** What a call throws, for matching against. */
export function thrown(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
}
