// Loads the two wasm modules, each at most once. `core` serves figures; `full` can do all that `core` can, and more.
import { BuddyError } from "./error";
import coreUrl from "./generated/buddy-core.wasm?url&no-inline";
import { Loader, initSync, readSize } from "./generated/core";
import type * as fullModule from "./full";

export interface Core {
  Loader: typeof Loader;
  readSize: typeof readSize;
}
export type Full = typeof fullModule;

/** Reads bytes and does not stream them, so that a host may serve wasm under any MIME type. */
async function bytesAt(url: string): Promise<BufferSource> {
  // A strict Content-Security-Policy forbids fetching even a data: URL.
  if (url.startsWith("data:")) return Uint8Array.from(atob(url.slice(url.indexOf(",") + 1)), (c) => c.charCodeAt(0));
  const node = globalThis.process as NodeJS.Process | undefined;
  if (node?.getBuiltinModule && url.startsWith("file:")) {
    return node.getBuiltinModule("fs").readFileSync(node.getBuiltinModule("url").fileURLToPath(url));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${response.status} ${url}`);
  return response.arrayBuffer();
}

export async function compile(url: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await bytesAt(url));
}

/** Remembers success only, so that a later figure may try again after a lost connection. */
function once<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () =>
    (loading ??= load().catch((cause: unknown) => {
      loading = undefined;
      throw Object.assign(new BuddyError("wasm-failed"), { cause });
    }));
}

let loaded: Full | undefined;

export const loadFull = once(async () => {
  const module = await import("./full");
  await module.start();
  return (loaded = module);
});

const loadSmall = once(async (): Promise<Core> => {
  initSync({ module: await compile(coreUrl) });
  return { Loader, readSize };
});

export async function loadCore(): Promise<Core> {
  // The standalone script carries only the full module.
  return loaded?.wasm ?? (import.meta.env.MODE === "standalone" ? (await loadFull()).wasm : loadSmall());
}

export function full(): Full {
  if (!loaded) throw new BuddyError("not-ready");
  return loaded;
}
