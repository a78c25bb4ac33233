// The three tabs that work on one script: the editor on one side, and what it means on the other.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { restate } from "../engine/generated/full";
import { full } from "../engine/load";
import type { Timeline } from "../engine/timeline";
import { download } from "../browser/download";
import { writeReplay } from "../formats/replay";
import { useTimeline } from "../player/hooks";
import { Status } from "../player/status";
import type { Words } from "../words";
import { CheckView } from "./check-view";
import { FileButton, Select } from "./controls";
import { Editor } from "./editor";
import type { History } from "./history";
import type { Notifier } from "./notify";
import { PRESET_NAMES, preset } from "./presets";
import { CompareView, ExploreView } from "./run-view";
import { Settings } from "./settings";
import { Share, completeScript } from "./share";

/** The last step whose operation is on or before `line`. */
function stepAtLine(timeline: Timeline, line: number): number {
  let [low, high] = [0, timeline.summary.steps];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((timeline.report(middle)?.line ?? 0) <= line) low = middle;
    else high = middle - 1;
  }
  return low;
}

interface WorkbenchProps extends History {
  isPage: boolean;
  isDark: () => boolean;
  words: Words;
  notifier: Notifier;
  onFiles: (files: File[]) => void;
}

export function Workbench({ state, change, undo, redo, notifier, onFiles, ...props }: WorkbenchProps): JSX.Element {
  const task = useTimeline(full().wasm, state.script, { defaultMemory: state.memory });
  const timeline = task.value;
  const words = timeline
    ? props.words.forScript(timeline.summary, state.addresses === "auto" ? undefined : state.addresses)
    : props.words;
  const { t } = words;
  const [subSteps, setSubSteps] = useState(false);
  const isStale = timeline?.text !== state.script;

  // Typing shows the step that is being typed. Typing in the settings keeps the step that was on show.
  const caretLine = useRef<number>(null);
  useLayoutEffect(() => {
    const step = timeline && caretLine.current !== null && stepAtLine(timeline, caretLine.current);
    caretLine.current = null;
    if (step) change({ step });
  }, [timeline]);
  const onText = (script: string, line: number): void => {
    caretLine.current = line;
    // Pasting only the operations of an exercise keeps the memory that the field shows.
    change({ script, memory: timeline?.summary.config.memory ?? state.memory }, true);
  };
  const save = (): void => {
    const replay =
      timeline && !isStale
        ? { script: completeScript(timeline, words), step: timeline.clamp(state.step) }
        : { script: state.script };
    download("buddy-replay.json", writeReplay(replay), "application/json");
  };
  const explain = (step: number): void => {
    setSubSteps(true);
    change({ tab: "explore", step });
  };
  const run = timeline && { state, change, timeline, isStale, words };

  return (
    <div class={`workbench ${state.tab}`}>
      <div class="result">
        {task.progress !== undefined && <Status task={task} words={words} />}
        {timeline && task.error ? <p class="note">{t("stale")}</p> : null}
        {run && state.tab === "explore" && <ExploreView {...run} subSteps={subSteps} />}
        {run && state.tab === "compare" && <CompareView {...run} />}
        {run && state.tab === "check" && (
          <CheckView {...run} onExplain={explain} onExample={() => change(preset("solution", words))} />
        )}
      </div>
      <div class="source">
        <div class="fields">
          <Select
            label={t("presets")}
            value=""
            choices={["", ...PRESET_NAMES]}
            text={(name) => t(name ? `preset.${name}` : "choose")}
            onChange={(name) => name && change(preset(name, words))}
          />
        </div>
        <p class="aside">{t("scriptHelp")}</p>
        <Editor
          text={state.script}
          line={state.tab === "check" ? undefined : timeline?.report(timeline.clamp(state.step))?.line}
          error={task.error}
          words={words}
          onText={onText}
        />
        {!task.error &&
          timeline?.summary.notices.map(({ place, message }, index) => (
            <p key={index} class="note">
              {t("located", { ...place, message: words.say(message) })}{" "}
              {message.key === "bare-requests" && (
                <button class="small" onClick={() => change({ script: restate(state.script, "unit", "K") })}>
                  {t("addUnit")}
                </button>
              )}
            </p>
          ))}
        <div class="bar actions">
          <button aria-disabled={!undo} onClick={undo}>
            {t("undo")}
          </button>
          <button aria-disabled={!redo} onClick={redo}>
            {t("redo")}
          </button>
          <FileButton label={t("open")} onFiles={onFiles} />
          <button onClick={save}>{t("save")}</button>
        </div>
        {timeline && (
          <Settings
            script={state.script}
            summary={timeline.summary}
            isChecking={state.tab === "check"}
            words={words}
            onScript={(script) => change({ script })}
          />
        )}
        {timeline && <Share {...props} {...{ state, timeline, words, notifier }} />}
      </div>
    </div>
  );
}
