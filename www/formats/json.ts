// What our JSON files have in common: a format, a version, and fields of known types.
import { isRecord, isWhole } from "../engine/arguments";
import { BuddyError } from "../engine/error";
import { unwrapped } from "./text";

export type Format = "buddy-replay" | "buddy-exercise" | "buddy-submission";

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(unwrapped(text).trim());
  } catch (error) {
    throw new BuddyError("bad-json", { text: (error as Error).message.slice(0, 160).replace(/\s+/g, " ") });
  }
}

export function formatOf(value: unknown): unknown {
  return isRecord(value) ? value.format : undefined;
}

export function stringify(format: Format, fields: object): string {
  return JSON.stringify({ format, version: 1, ...fields }, null, 2) + "\n";
}

export const isText = (value: unknown): value is string => typeof value === "string";

export function optional<T>(is: (value: unknown) => value is T): (value: unknown) => value is T | undefined {
  return (value): value is T | undefined => value === undefined || is(value);
}

export function oneOf<T>(choices: readonly T[]): (value: unknown) => value is T {
  return (value): value is T => choices.some((choice) => choice === value);
}

export type Field = <T>(name: string, is: (value: unknown) => value is T) => T;

/** Checks the format and the version, and returns a reader of checked fields. */
export function fieldsOf(value: unknown, format: Format): Field {
  if (!isRecord(value) || value.format !== format) throw new BuddyError("wrong-format", { expected: format });
  if (isWhole(value.version) && value.version > 1) throw new BuddyError("newer-version", { version: value.version });
  const field: Field = (name, is) => {
    const found = value[name];
    if (!is(found)) throw new BuddyError("bad-file", { format, name });
    return found;
  };
  field("version", oneOf([1]));
  return field;
}
