// `BuddyHandle` against a plain `longest` tree on a typed array, call by call.
import { built } from "../lib/built.mjs";
import { SLOTS, UNITS, quantile, random } from "./workload.mjs";

const OPERATIONS = 2_000_000;

class PlainTree {
  longest = Uint32Array.from({ length: 2 * UNITS - 1 }, (_, index) => UNITS >> (31 - Math.clz32(index + 1)));

  /** @param {number} index */
  at(index) {
    return /** @type {number} */ (this.longest[index]);
  }

  /** @param {number} request */
  alloc(request) {
    const size = request < 2 ? 1 : 1 << (32 - Math.clz32(request - 1));
    if (this.at(0) < size) return null;
    let index = 0;
    for (let nodeSize = UNITS; nodeSize !== size; nodeSize >>= 1)
      index = 2 * index + (this.at(2 * index + 1) >= size ? 1 : 2);
    const offset = (index + 1) * size - UNITS;
    this.longest[index] = 0;
    while (index > 0) {
      index = (index - 1) >> 1;
      this.longest[index] = Math.max(this.at(2 * index + 1), this.at(2 * index + 2));
    }
    return offset;
  }

  /** @param {number} offset */
  free(offset) {
    let [index, size] = [offset + UNITS - 1, 1];
    for (; this.at(index) !== 0; size *= 2) index = (index - 1) >> 1;
    this.longest[index] = size;
    while (index > 0) {
      index = (index - 1) >> 1;
      size *= 2;
      const left = this.at(2 * index + 1);
      const right = this.at(2 * index + 2);
      this.longest[index] = left + right === size ? size : Math.max(left, right);
    }
  }
}

/** @param {Pick<PlainTree, "alloc" | "free">} heap */
function time(heap) {
  const [below, slots] = [random(1), new Int32Array(SLOTS).fill(-1)];
  const moves = Uint32Array.from({ length: OPERATIONS }, () => below(SLOTS) * 64 + below(64));
  const start = performance.now();
  for (const move of moves) {
    const held = slots[move >> 6] ?? -1;
    if (held >= 0) heap.free(held);
    slots[move >> 6] = held >= 0 ? -1 : (heap.alloc(1 + (move & 63)) ?? -1);
  }
  return ((performance.now() - start) * 1e6) / OPERATIONS;
}

export async function benchHandle() {
  const { BuddyHandle } = await built();
  const wasm = (/** @type {"leftmost" | "best-fit"} */ policy) => {
    const heap = new BuddyHandle(UNITS, { policy });
    const result = time(heap);
    heap.dispose();
    return result;
  };
  const rounds = Array.from({ length: 7 }, () => [time(new PlainTree()), wasm("leftmost"), wasm("best-fit")]);
  const names = ["plain tree on a typed array", "BuddyHandle, leftmost", "BuddyHandle, best-fit"];
  return names.map((name, index) => [
    name,
    `${quantile(rounds.map((round) => round[index] ?? NaN)).toFixed(0)} ns per call`,
  ]);
}
