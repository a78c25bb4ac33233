// The workload of the native benchmark, for JavaScript: a random slot is freed if full, or else gets 1 to 64 units.
export const UNITS = 2 ** 20;
export const SLOTS = 8192;

/** @param {number} seed */
export function random(seed) {
  return (/** @type {number} */ limit) =>
    Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
}

/** @param {number} operations */
export function script(operations) {
  const [below, isFull, lines] = [random(1), new Uint8Array(SLOTS), [`memory ${UNITS}`, "min 1"]];
  while (lines.length < operations + 2) {
    const slot = below(SLOTS);
    lines.push(isFull[slot] ? `free p${slot}` : `p${slot} = alloc ${1 + below(64)}`);
    isFull[slot] = isFull[slot] ? 0 : 1;
  }
  return lines.join("\n");
}

/**
 * @param {number[]} values
 * @param {number} share
 */
export function quantile(values, share = 0.5) {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length * share)] ?? NaN;
}
