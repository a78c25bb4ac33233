// Checks what callers pass, because wasm-bindgen would turn undefined, NaN and 1.5 into numbers without a word.
import { BuddyError } from "./error";

export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  return typeof value === "object" && value !== null
    ? Array.isArray(value)
      ? "an array"
      : "an object"
    : String(value);
}

export function isWhole(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

export function whole(name: string, value: unknown): number {
  if (isWhole(value)) return value;
  throw new BuddyError("bad-number", { name, text: describe(value) });
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An options object with no keys but the `known` ones, since a misspelt key would be ignored in silence. */
export function options(value: unknown, known: readonly string[]): Record<string, unknown> {
  const refuse = (expected: string, wrong: unknown): BuddyError =>
    new BuddyError("bad-argument", { name: "options", expected, text: describe(wrong) });
  if (!isRecord(value)) throw refuse("an object", value);
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown !== undefined) throw refuse(`one of ${known.join(", ")}`, unknown);
  return value;
}
