/** Run in a page before its scripts, this keeps each wasm memory that they make in `window.memories`. */
export function watchMemories() {
  window.memories = [];
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(/** @type {ConstructorParameters<typeof WebAssembly.Instance>} */ ...args) {
      super(...args);
      window.memories.push(/** @type {WebAssembly.Memory} */ (this.exports.memory));
    }
  };
}
