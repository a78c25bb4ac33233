// Replays recorded runs of a C `longest` tree on the real wasm, and compares every offset and array.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { built } from "./lib/built.mjs";

const { BuddyHandle } = await built();
/** @type {{ size: number, ops: { alloc?: number, offset?: number | null, free: number, longest?: number[] }[] }[]} */
const runs = JSON.parse(readFileSync(process.argv[2] ?? "", "utf8"));
let [matched, arrays] = [0, 0];
for (const { size, ops } of runs) {
  const heap = new BuddyHandle(size, { policy: "leftmost" });
  for (const [index, op] of ops.entries()) {
    if (op.alloc === undefined) heap.free(op.free);
    else assert.equal(heap.alloc(op.alloc), op.offset, `size ${size}, operation ${index + 1}`);
    if (op.longest) assert.deepEqual(heap.snapshot().longest, op.longest, `size ${size}, operation ${index + 1}`);
    matched++;
    if (op.longest) arrays++;
  }
  heap.dispose();
}
assert(arrays > 0, "the file has no arrays");
console.log(`${matched} operations and ${arrays} arrays matched`);
