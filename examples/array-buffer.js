// BuddyHandle only does the bookkeeping. Its offsets can index any memory that you own, such as an ArrayBuffer.
import { BuddyHandle, init } from "../buddy.js";

await init();
const buffer = new ArrayBuffer(1024);
const heap = new BuddyHandle(buffer.byteLength, { minBlock: 16 });

/** @param {number[]} values */
function store(values) {
  const offset = heap.alloc(values.length * Float64Array.BYTES_PER_ELEMENT);
  if (offset === null) throw new RangeError("The buffer is full.");
  // A block starts at a multiple of its size, so the view is always aligned.
  const view = new Float64Array(buffer, offset, values.length);
  view.set(values);
  return view;
}

const squares = store([1, 4, 9, 16, 25]);
const halves = store([0.5, 0.25]);
heap.free(squares.byteOffset);
const primes = store([2, 3, 5, 7, 11, 13]);

const report = Object.entries({ halves, primes }).map(
  ([name, view]) =>
    `${name}: ${view.join(", ")} at byte ${view.byteOffset}, in a block of ${heap.sizeOf(view.byteOffset)}`,
);
document.querySelector("pre")?.replaceChildren(report.join("\n"));
heap.dispose();
