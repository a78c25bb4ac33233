interface Window {
  /** See watch-memories.mjs. */
  memories: WebAssembly.Memory[];
}
