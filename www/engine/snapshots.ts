// Carries snapshots across the wasm boundary. Types are checked here, and invariants in Rust.
import { describe, isRecord, isWhole } from "./arguments";
import { BuddyError, guarded } from "./error";
import { type RawHandle, Snapshots } from "./generated/full";
import { POLICIES, type Snapshot } from "./types";
import { using } from "./work";

const MAX_NODES = 2 ** 25 - 1;

function isU32(value: unknown): boolean {
  return isWhole(value) && value < 2 ** 32;
}

function nodesOf(longest: unknown[]): Uint32Array {
  if (longest.length > MAX_NODES) {
    const memory = Math.ceil(longest.length / 2);
    throw new BuddyError("too-many-blocks", { memory, min: 1, enough: 2 ** Math.ceil(Math.log2(memory) - 24) });
  }
  const node = longest.findIndex((value) => !isU32(value));
  if (node >= 0) throw new BuddyError("bad-snapshot.number", { node, text: describe(longest[node]) });
  return new Uint32Array(longest as number[]);
}

function add(snapshots: Snapshots, value: unknown): void {
  if (!isRecord(value)) throw new BuddyError("bad-snapshot");
  if (isWhole(value.version) && value.version > 1) throw new BuddyError("newer-version", { version: value.version });
  // A snapshot written by another program may have no settings. Its array then means what it does in C.
  const { version, size, longest, minBlock = 1, policy = "leftmost", keep = "lower", freeLists } = value;
  if (!Array.isArray(longest) || version === undefined) throw new BuddyError("bad-snapshot");
  const { memory = isWhole(size) && isWhole(minBlock) ? size * minBlock : 0 } = value;
  const isList = (list: unknown): boolean => Array.isArray(list) && Array.from(list).every(isU32);
  const fields = { version, size, minBlock, memory, policy, keep, freeLists };
  const sound = {
    version: version === 1,
    size: isU32(size),
    minBlock: Number.isSafeInteger(minBlock) && isWhole(minBlock),
    memory: Number.isSafeInteger(memory) && isWhole(memory),
    policy: POLICIES.some((known) => known === policy),
    keep: keep === "lower" || keep === "upper",
    freeLists: freeLists === undefined || (Array.isArray(freeLists) && Array.from(freeLists).every(isList)),
  };
  for (const name of Object.keys(sound) as (keyof typeof sound)[]) {
    if (!sound[name]) throw new BuddyError("bad-snapshot.field", { name, text: describe(fields[name]) });
  }
  snapshots.add({ ...fields, longest: [] }, nodesOf(longest));
}

export function heapOf(snapshot: unknown): RawHandle {
  return using(new Snapshots(), (snapshots) =>
    guarded(() => {
      add(snapshots, snapshot);
      return snapshots.heap();
    }),
  );
}

export function snapshotOf(heap: RawHandle): Snapshot {
  const [fields, nodes] = guarded(() => heap.snapshot()) as [string, Uint32Array];
  const longest = new Array<number>(nodes.length);
  nodes.forEach((value, index) => (longest[index] = value));
  return { ...(JSON.parse(fields) as Snapshot), longest };
}

/** A script that passes through each of these snapshots or bare `longest` arrays. */
export function scriptOf(items: unknown[]): string {
  return using(new Snapshots(), (snapshots) => {
    items.forEach((item, index) => {
      try {
        guarded(() => (Array.isArray(item) ? snapshots.addArray(nodesOf(item)) : add(snapshots, item)));
      } catch (error) {
        throw error instanceof BuddyError && items.length > 1 ? error.with({ snapshot: index + 1 }) : error;
      }
    });
    return guarded(() => snapshots.script());
  });
}
