// One run on one timeline: the picture, its controls, the narration and any further views.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { loadFull } from "../engine/load";
import type { Timeline } from "../engine/timeline";
import { operationText, resultText } from "../views/blocks";
import type { Scale } from "../views/columns";
import { type Scene, touchedBy } from "../views/picture";
import type { Labels } from "../views/tree";
import { type Words, loadLanguage } from "../words";
import { useTask, useWidth } from "./hooks";
import { Stage } from "./stage";
import { Status } from "./status";
import { Transport } from "./transport";

export const MORE_VIEWS = ["array", "lists", "buddy", "stats", "table"] as const;
export const VIEWS = ["tree", "strip", ...MORE_VIEWS, "compare"] as const;
export type View = (typeof VIEWS)[number];

export interface PlayerProps {
  timeline: Timeline;
  step: number;
  onStep: (step: number) => void;
  words: Words;
  views: readonly View[];
  labels?: Labels;
  scale?: Scale;
  hasControls?: boolean;
  /** Whether steps start out opened into their sub-steps. */
  subSteps?: boolean;
  /** Playing starts when this turns true. */
  autoplay?: boolean;
  /** The name of a block to light up. */
  highlight?: string;
  allocators?: string;
  onFree?: (name: string) => void;
  /** Shown under the controls, and above the further views. */
  tools?: ComponentChildren;
  children?: ComponentChildren;
}

const STEP_MS = 1400;
const BEAT_MS = 2200;

export function Player(props: PlayerProps): JSX.Element {
  const { timeline, onStep, words, views, labels = "longest", scale = "auto", hasControls = true, highlight } = props;
  const { steps, config } = timeline.summary;
  const step = timeline.clamp(props.step);
  const [ref, width] = useWidth();
  const [isOpened, setOpened] = useState(props.subSteps ?? false);
  const [isPlaying, setPlaying] = useState(false);
  // These two belong to one step of one run, and lapse when either changes.
  const [inside, setInside] = useState<[Timeline, number, number]>();
  const [pointed, setPointed] = useState<[Timeline, number, number]>();
  const current = (held?: [Timeline, number, number]): number | undefined =>
    held?.[0] === timeline && held[1] === step ? held[2] : undefined;

  const isComparing = views.includes("compare");
  const hasPicture = views.includes("tree") || views.includes("strip");
  const { beats, notes } = timeline.explain(isComparing && !hasPicture ? 0 : step);
  const last = beats.length - 1;
  const at = isOpened ? (current(inside) ?? last) : last;
  const beat = isOpened ? beats[at] : undefined;
  const canGoOn = step < steps || at < last;

  const seek = (to: number, firstBeat = false): void => {
    setInside(firstBeat ? [timeline, to, 0] : undefined);
    onStep(timeline.clamp(to));
  };
  const move = (direction: -1 | 1): void => {
    if (beat && beats[at + direction]) setInside([timeline, step, at + direction]);
    else if (direction > 0 ? step < steps : step > 0) seek(step + direction, direction > 0);
  };
  const byHand =
    <T,>(action: (value: T) => void) =>
    (value: T) => {
      setPlaying(false);
      action(value);
    };
  useEffect(() => {
    if (!isPlaying) return;
    if (!canGoOn) return setPlaying(false);
    const timer = setTimeout(() => move(1), isOpened ? BEAT_MS : STEP_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, timeline, step, at, isOpened]);
  useLayoutEffect(() => setPlaying(props.autoplay ?? false), [props.autoplay]);
  useLayoutEffect(() => setOpened(props.subSteps ?? false), [props.subSteps]);
  useLayoutEffect(() => setPointed(undefined), [highlight]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const isTaken =
      event.defaultPrevented ||
      event.altKey ||
      event.ctrlKey ||
      event.metaKey ||
      (event.target as Element).matches("input,select,textarea");
    const action = {
      ArrowLeft: () => move(-1),
      ArrowRight: () => move(1),
      Home: () => seek(0),
      End: () => seek(steps),
    }[event.key];
    if (isTaken || !action || !hasControls) return;
    event.preventDefault();
    byHand(action)(undefined);
  };

  const more = views.filter((view) => view !== "tree" && view !== "strip");
  const extras = useTask(async () => {
    if (isComparing) await Promise.all([loadFull(), loadLanguage(words.language, "tools")]);
    return more.length > 0 ? import("./extras") : undefined;
  }, [more.length > 0, isComparing]);

  const touched = touchedBy(timeline, step);
  const merged =
    touched === undefined || timeline.report(step)?.op !== "free"
      ? touched
      : ((touched + 1) >> (timeline.report(step)?.levels ?? 0)) - 1;
  const selected = current(pointed) ?? (highlight ? timeline.nodeOf(step, highlight) : undefined);
  const moment = { step, changes: at < last ? beat?.changes : undefined };
  const scene: Scene = {
    timeline,
    moment,
    words,
    width,
    labels,
    selected,
    onSelect: (index) => setPointed([timeline, step, index]),
  };
  const operation = operationText(timeline, step, words);
  const further = extras.value && width > 0 && (
    <extras.value.Extras {...scene} selected={selected ?? merged} views={more} allocators={props.allocators} />
  );
  return (
    <div
      ref={ref}
      class="player"
      tabIndex={hasControls ? 0 : undefined}
      role="group"
      aria-label={words.t("figure")}
      onKeyDown={onKeyDown}
    >
      {hasPicture && width > 0 && (
        <Stage
          {...scene}
          hasTree={views.includes("tree")}
          hasStrip={views.includes("strip")}
          scale={scale}
          marked={beat?.nodes ?? (merged === undefined ? [] : [merged])}
          subject={merged}
          hasControls={hasControls}
          onFree={props.onFree}
          onLeave={() => more.length > 0 || setPointed(undefined)}
        />
      )}
      {hasControls && (
        <Transport
          {...{ step, steps, operation, isPlaying, canGoOn, words }}
          onMove={byHand(move)}
          onSeek={byHand(seek)}
          onPlay={() => {
            if (!isPlaying && !canGoOn) seek(0);
            setPlaying(!isPlaying);
          }}
        />
      )}
      <div class="narration" part="narration">
        <div class="bar">
          <code>{operation}</code>
          <span class="aside policy">{config.keep === "upper" ? `${config.policy}, keep upper` : config.policy}</span>
          {hasControls && hasPicture && (
            <button
              class="small"
              aria-pressed={isOpened}
              onClick={() => {
                setInside([timeline, step, 0]);
                setOpened(!isOpened);
              }}
            >
              {words.t("subSteps")}
            </button>
          )}
        </div>
        <div role="status" class={beat || (isComparing && !hasPicture) ? "unseen" : "said"}>
          <span class="unseen">{operation}. </span>
          {beat ? words.say(beat.message) : (hasPicture || !isComparing) && resultText(timeline, step, words)}
        </div>
        {beat && (
          <ol>
            {beats.map(({ message }, index) => (
              <li key={index}>
                <button
                  aria-current={index === at ? "step" : undefined}
                  onClick={() => byHand(setInside)([timeline, step, index])}
                >
                  {words.say(message)}
                </button>
              </li>
            ))}
          </ol>
        )}
        <div aria-live="polite">
          {notes.map((note, index) => (
            <p key={index} class="note">
              {words.say(note)}
            </p>
          ))}
        </div>
      </div>
      {props.tools}
      {props.children}
      <Status task={extras} words={words} />
      {further}
    </div>
  );
}
