import type { Blank } from "../engine/sheet";
import type { Timeline } from "../engine/timeline";
import { layoutText, stretchesOf } from "../views/blocks";
import type { Words } from "../words";

export function layoutAt(timeline: Timeline, step: number, words: Words): string {
  return layoutText(
    stretchesOf(timeline.outline({ step }, { columns: 4096 })).filter(({ kind }) => kind !== "reserved"),
    words,
  );
}

/** Three hints for a step: the idea, where to start, and the working itself. */
export function hintsFor(timeline: Timeline, step: number, blanks: Blank[], words: Words): string[] {
  const [first, ...rest] = timeline.explain(step).beats.map(({ message }) => words.say(message));
  return [
    blanks.map(({ question }) => words.t(`hint.${question}`)).join(" "),
    `${words.t("hint.before", { text: layoutAt(timeline, step - 1, words) })} ${first}`,
    rest.join(" ") || (first ?? ""),
  ];
}
