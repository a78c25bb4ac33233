// The part of the engine that loads with the full wasm. Other modules reach it through `load.ts`.
import { addWords } from "../words";
import tools from "../words/en/tools";
import url from "./generated/buddy-full.wasm?url&no-inline";
import * as wasm from "./generated/full";
import { compile } from "./load";

export { wasm };
export * from "./results";
export * from "./snapshots";
export { openDocument } from "../formats/replay";

export async function start(): Promise<void> {
  addWords("en", tools);
  wasm.initSync({ module: await compile(url) });
}
