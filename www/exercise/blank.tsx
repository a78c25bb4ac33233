// One question: its field, and its mark once it has one.
import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";
import type { Blank, Mark } from "../engine/sheet";
import type { Words } from "../words";

interface BlankProps {
  blank: Blank;
  text: string;
  /** Set once the answer is final. */
  result?: { mark?: Mark; answer?: string };
  /** A format error, which costs nothing and can be mended. */
  problem?: string;
  builder?: ComponentChildren;
  words: Words;
  onText: (text: string) => void;
}

function resultText({ mark, answer }: NonNullable<BlankProps["result"]>, { t, say }: Words): string {
  if (mark?.status === "right") return t("mark.right");
  const why =
    mark && "message" in mark ? t("mark.wrong", { message: say(mark.message) }) : t(`mark.${mark?.status ?? "empty"}`);
  return `${why} ${t("mark.answer", { text: answer })}`;
}

export function BlankField({ blank, text, result, problem, builder, words, onText }: BlankProps): JSX.Element {
  const { t } = words;
  const id = useId();
  const [isBuilding, setBuilding] = useState(false);
  const isLong = blank.question === "layout" || blank.question === "free-blocks";
  return (
    <div class={`blank ${isLong || result?.mark?.status === "wrong" ? "long" : ""}`}>
      <label for={id}>{t(`ask.${blank.question}`)}</label>
      <input
        id={id}
        name={blank.id}
        value={text}
        placeholder={result ? "" : t(`how.${blank.question}`)}
        readOnly={Boolean(result)}
        maxLength={4000}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        aria-invalid={Boolean(problem)}
        aria-describedby={`${id}-mark`}
        onInput={(event) => onText(event.currentTarget.value)}
      />
      <p
        id={`${id}-mark`}
        class={result ? `mark ${result.mark?.status}` : problem ? "problem" : "unseen"}
        role={problem ? "alert" : undefined}
      >
        {result ? resultText(result, words) : problem}
      </p>
      {builder && !result && (
        <button type="button" class="small" aria-expanded={isBuilding} onClick={() => setBuilding(!isBuilding)}>
          {t("build")}
        </button>
      )}
      {isBuilding && !result && builder}
    </div>
  );
}
