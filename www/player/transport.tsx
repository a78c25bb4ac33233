// Back, play, forward and the scrubber.
import type { JSX } from "preact";
import type { Words } from "../words";

interface TransportProps {
  step: number;
  steps: number;
  /** The operation, for a screen reader on the scrubber. */
  operation: string;
  isPlaying: boolean;
  canGoOn: boolean;
  words: Words;
  onMove: (direction: -1 | 1) => void;
  onSeek: (step: number) => void;
  onPlay: () => void;
}

const ICONS = { back: "M10 3 5 8l5 5", forward: "M6 3l5 5-5 5", play: "M5 3v10l8-5z", pause: "M5.5 3v10m5-10v10" };

export function Transport({
  step,
  steps,
  operation,
  isPlaying,
  canGoOn,
  words: { t },
  onMove,
  onSeek,
  onPlay,
}: TransportProps): JSX.Element {
  // `aria-disabled`, because a button that became `disabled` would drop the keyboard's focus.
  const button = (name: keyof typeof ICONS, isEnabled: boolean, onClick: () => void): JSX.Element => (
    <button class="icon" aria-label={t(name)} title={t(name)} aria-disabled={!isEnabled} onClick={onClick}>
      <svg width="16" height="16" aria-hidden="true">
        <path d={ICONS[name]} />
      </svg>
    </button>
  );
  return (
    <div class="bar transport" part="controls">
      {button("back", step > 0, () => onMove(-1))}
      {button(isPlaying ? "pause" : "play", steps > 0, onPlay)}
      {button("forward", canGoOn, () => onMove(1))}
      <input
        type="range"
        min={0}
        max={steps}
        value={step}
        aria-label={t("step")}
        aria-valuetext={`${t("stepOf", { step, steps })}: ${operation}`}
        onInput={(event) => onSeek(event.currentTarget.valueAsNumber)}
      />
      <span class="count" aria-hidden="true">
        {step}/{steps}
      </span>
    </div>
  );
}
