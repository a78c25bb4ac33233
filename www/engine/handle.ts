import { describe, options, whole } from "./arguments";
import { BuddyError, guarded } from "./error";
import type { RawHandle } from "./generated/full";
import { full } from "./load";
import type { Keep, Policy, Snapshot } from "./types";

export interface HeapOptions {
  /** A power of two. The default is 1. */
  minBlock?: number;
  policy?: Policy;
  keep?: Keep;
}

/** A buddy allocator over offsets. A call that throws a {@link BuddyError} has changed nothing. */
export class BuddyHandle {
  #raw: RawHandle | undefined;

  constructor(memory: number, heapOptions: HeapOptions = {}) {
    const { RawHandle } = full().wasm;
    const { minBlock = 1, policy = "best-fit", keep = "lower" } = options(heapOptions, ["minBlock", "policy", "keep"]);
    const name = (value: unknown): string => (typeof value === "string" ? value : describe(value));
    this.#raw = guarded(
      () => new RawHandle(whole("memory", memory), whole("minBlock", minBlock), name(policy), name(keep)),
    );
  }

  /** Checks every invariant, and names the first bad node. */
  static fromSnapshot(snapshot: Snapshot): BuddyHandle {
    const raw = full().heapOf(snapshot);
    const handle = new BuddyHandle(1);
    handle.dispose();
    handle.#raw = raw;
    return handle;
  }

  /** The offset of a block that holds `size`, or `null` when none is free. */
  alloc(size: number): number | null {
    const offset = this.#live().alloc(whole("size", size));
    return offset < 0 ? null : offset;
  }

  /** Frees the live block that starts at `offset`. */
  free(offset: number): void {
    // `sizeOf` refuses the same offsets, and says why.
    if (!this.#live().tryFree(whole("offset", offset))) this.sizeOf(offset);
  }

  /** The size of the live block that starts at `offset`. */
  sizeOf(offset: number): number {
    return guarded(() => this.#live().sizeOf(whole("offset", offset)));
  }

  snapshot(): Snapshot {
    return full().snapshotOf(this.#live());
  }

  /** Releases the wasm memory. Calling it twice is harmless; any other call then throws. */
  dispose(): void {
    this.#raw?.free();
    this.#raw = undefined;
  }

  #live(): RawHandle {
    if (!this.#raw) throw new BuddyError("disposed");
    return this.#raw;
  }
}
