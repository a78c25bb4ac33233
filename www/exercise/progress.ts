// A student's work on one sheet, and how it survives a reload.
import { useState } from "preact/hooks";
import { isRecord, isWhole } from "../engine/arguments";
import { isAnswers } from "../formats/homework";
import { isText } from "../formats/json";
import { recall, remember } from "../browser/storage";

export interface Progress {
  version: 1;
  id: string;
  name: string;
  answers: Record<string, string>;
  /** Every step up to this one has been checked, and its answers are final. */
  checked: number;
  /** Per step, how many hints have been opened. */
  hints: Record<string, number>;
}

const FRESH: Progress = { version: 1, id: "", name: "", answers: {}, checked: 0, hints: {} };

function isProgress(value: unknown): value is Progress {
  return (
    isRecord(value) &&
    value.version === 1 &&
    isText(value.id) &&
    isText(value.name) &&
    isAnswers(value.answers) &&
    isWhole(value.checked) &&
    isRecord(value.hints)
  );
}

/** With no `key`, it is kept in memory only. */
export function useProgress(key: string | null): [Progress, (change: Partial<Progress>) => void] {
  const [progress, setProgress] = useState(() => {
    const stored = key && recall("localStorage", key);
    return isProgress(stored) ? stored : FRESH;
  });
  const update = (change: Partial<Progress>): void =>
    setProgress((last) => {
      const next = { ...last, ...change };
      if (key) remember("localStorage", key, next);
      return next;
    });
  return [progress, update];
}
