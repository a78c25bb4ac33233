// A typed face on one student's copy of an exercise.
import type { Message } from "../words";
import { BuddyError, guarded } from "./error";
import { RawSheet } from "./generated/full";
import { MAX_TEXT } from "./timeline";
import type { Config, Mistake, Policy } from "./types";

export const QUESTIONS = [
  "fits",
  "block",
  "waste",
  "address",
  "buddy",
  "layout",
  "free-blocks",
  "longest",
  "nodes",
] as const;
export const DIFFICULTIES = ["easy", "medium", "hard"] as const;
export type Question = (typeof QUESTIONS)[number];
export type Difficulty = (typeof DIFFICULTIES)[number];

/** It has either a script or a seed. */
export interface Exercise {
  title?: string;
  script?: string;
  seed?: string;
  difficulty?: Difficulty;
  ask?: Question[];
  perStudent?: boolean;
  feedback?: "step" | "end";
}

export interface Blank {
  id: string;
  step: number;
  question: Question;
  answer: string;
}

export type Mark = { status: "right" | "follows" | "empty" } | { status: "wrong" | "unreadable"; message: Message };

export interface Marked {
  marks: Mark[];
  right: number;
  answers: string[];
  mistakes: Mistake[];
  otherPolicies: Policy[];
  config: Config;
}

export class Sheet {
  readonly script: string;
  /** The lines of the script that are operations, in plain form. */
  readonly operations: string[];
  readonly blanks: Blank[];
  readonly fingerprint: string;
  readonly #raw: RawSheet;

  constructor({ script, seed, difficulty = "medium", ask = [], perStudent = false }: Exercise, student = "") {
    if (script && script.length > MAX_TEXT) throw new BuddyError("text-too-long");
    this.#raw = guarded(() => new RawSheet({ script, seed, difficulty, ask, perStudent }, student));
    this.script = this.#raw.script();
    this.operations = this.script.split("\n").filter((line) => /^(\S+ = |free\b|release )/.test(line));
    this.blanks = JSON.parse(this.#raw.blanks()) as Blank[];
    this.fingerprint = this.#raw.fingerprint();
  }

  mark(answers: Record<string, string>): Marked {
    return guarded(() => JSON.parse(this.#raw.mark(answers)) as Marked);
  }

  free(): void {
    this.#raw.free();
  }
}
