// The exercise file that a teacher keeps, and the submission file that a student hands in.
import { isRecord } from "../engine/arguments";
import { BuddyError } from "../engine/error";
import { DIFFICULTIES, type Exercise, QUESTIONS, type Question } from "../engine/sheet";
import { fieldsOf, isText, oneOf, optional, parseJson, stringify } from "./json";
import { isData } from "./text";

export interface Submission {
  /** The fingerprint of the student's sheet. */
  exercise: string;
  student: { id: string; name: string };
  /** What was typed, by the id of its blank. There is no score: marks are always recomputed. */
  answers: Record<string, string>;
}

const isQuestions = (value: unknown): value is Question[] => Array.isArray(value) && value.every(oneOf(QUESTIONS));
const isStudent = (value: unknown): value is Submission["student"] =>
  isRecord(value) && isText(value.id) && isText(value.name);
export const isAnswers = (value: unknown): value is Submission["answers"] =>
  isRecord(value) && Object.values(value).every(isText);

export function exerciseJson(exercise: Exercise): object {
  return { format: "buddy-exercise", version: 1, ...exercise };
}

export function writeExercise(exercise: Exercise): string {
  return stringify("buddy-exercise", exercise);
}

export function exerciseFrom(value: unknown): Exercise {
  const field = fieldsOf(value, "buddy-exercise");
  const exercise = {
    title: field("title", optional(isText)),
    script: field("script", optional(isText)),
    seed: field("seed", optional(isText)),
    difficulty: field("difficulty", optional(oneOf(DIFFICULTIES))),
    ask: field("ask", optional(isQuestions)),
    perStudent: field("perStudent", optional(oneOf([true, false]))),
    feedback: field("feedback", optional(oneOf(["step", "end"] as const))),
  };
  if ((exercise.script === undefined) === (exercise.seed === undefined)) throw new BuddyError("bad-exercise");
  return Object.fromEntries(Object.entries(exercise).filter(([, value]) => value !== undefined));
}

/** An exercise file, or a plain script. */
export function readExercise(text: string): Exercise {
  return isData(text) ? exerciseFrom(parseJson(text)) : { script: text };
}

export function writeSubmission(submission: Submission): string {
  return stringify("buddy-submission", submission);
}

export function readSubmission(text: string): Submission {
  const field = fieldsOf(parseJson(text), "buddy-submission");
  return {
    exercise: field("exercise", isText),
    student: field("student", isStudent),
    answers: field("answers", isAnswers),
  };
}
