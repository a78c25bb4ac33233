// One step of a worksheet: its operation, its blanks, hints, and the picture of a mistake.
import type { ComponentChildren, JSX } from "preact";
import type { Blank } from "../engine/sheet";
import type { Timeline } from "../engine/timeline";
import type { Mistake } from "../engine/types";
import { useWidth } from "../player/hooks";
import { layoutText } from "../views/blocks";
import { Difference } from "../views/difference";
import { Picture, frameOf } from "../views/picture";
import type { Words } from "../words";
import { hintsFor } from "./hints";

const HINTS = 3;

/** The strip alone: the spare rows of a tree would tell how deep a later step splits. */
function SoFar({
  timeline,
  step,
  width,
  words,
}: {
  timeline: Timeline;
  step: number;
  width: number;
  words: Words;
}): JSX.Element {
  const scene = { timeline, moment: { step }, words, width, labels: "state" as const };
  const framing = { hasTree: false, hasStrip: true, scale: "auto" as const, root: 0 };
  const frame = frameOf(scene, framing);
  return (
    <svg
      width={width}
      height={frame.height}
      role="img"
      aria-label={`${words.t("soFar")}: ${layoutText(frame.columns, words)}`}
    >
      <Picture {...scene} {...framing} frame={frame} marked={[]} />
    </svg>
  );
}

interface StepCardProps {
  timeline: Timeline;
  step: number;
  operation: string;
  blanks: Blank[];
  /** Whether to draw memory as it is before the step. */
  showsMemory: boolean;
  mistake?: Mistake;
  /** How many hints are open, or `undefined` when the step takes none. */
  hints?: number;
  words: Words;
  onHints: (count: number) => void;
  children: ComponentChildren;
}

export function StepCard({
  timeline,
  step,
  operation,
  blanks,
  showsMemory,
  mistake,
  hints,
  words,
  onHints,
  children,
}: StepCardProps): JSX.Element {
  const [ref, width] = useWidth();
  const next = Math.min(HINTS, (hints ?? 0) + 1);
  return (
    <li>
      <fieldset>
        <legend>
          {step}. <code>{operation}</code>
        </legend>
        <div ref={ref}>
          {showsMemory && width > 0 && <SoFar timeline={timeline} step={step - 1} width={width} words={words} />}
          <div class="blanks">{children}</div>
          {mistake && width > 0 && (
            <Difference mistake={mistake} width={width} base={timeline.summary.stated.base} words={words} />
          )}
        </div>
        <div aria-live="polite">
          {(hints ? hintsFor(timeline, step, blanks, words).slice(0, hints) : []).map((hint, index) => (
            <p key={index} class="note">
              {hint}
            </p>
          ))}
        </div>
        {hints !== undefined && (
          <button type="button" class="small" aria-disabled={hints >= HINTS} onClick={() => onHints(next)}>
            {words.t("hint", { number: next })}
          </button>
        )}
      </fieldset>
    </li>
  );
}
