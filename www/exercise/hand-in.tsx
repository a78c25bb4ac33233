// The foot of a worksheet: who the student is, their submission file, and starting again.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { writeSubmission } from "../formats/homework";
import type { Words } from "../words";
import { download } from "../browser/download";
import type { Progress } from "./progress";

interface HandInProps {
  /** The fingerprint of the sheet. */
  exercise: string;
  student?: string;
  progress: Progress;
  update: (change: Partial<Progress>) => void;
  words: Words;
}

export function HandIn({ exercise, student, progress, update, words: { t } }: HandInProps): JSX.Element {
  const [lacksId, setLacksId] = useState(false);
  const [isConfirming, setConfirming] = useState(false);
  const handIn = (): void => {
    const [id, name] = [(student ?? progress.id).trim(), progress.name.trim()];
    setLacksId(!id);
    if (id)
      download(
        `${id}-${name || "buddy"}.json`,
        writeSubmission({ exercise, student: { id, name }, answers: progress.answers }),
        "application/json",
      );
  };
  const startAgain = (): void => {
    if (isConfirming) update({ answers: {}, checked: 0, hints: {} });
    setConfirming(!isConfirming);
  };
  const field = (name: "id" | "name", label: string): JSX.Element => (
    <label>
      {label}
      <input
        value={progress[name]}
        maxLength={200}
        autocomplete="off"
        onInput={(event) => update({ [name]: event.currentTarget.value })}
      />
    </label>
  );
  return (
    <>
      <div class="fields hand-in">
        {student === undefined && field("id", t("studentId"))}
        {field("name", t("studentName"))}
        <button onClick={handIn}>{t("handIn")}</button>
        <button onClick={startAgain} onBlur={() => setConfirming(false)}>
          {t(isConfirming ? "confirmAgain" : "startAgain")}
        </button>
      </div>
      {lacksId && (
        <p class="problem" role="alert">
          {t("needId")}
        </p>
      )}
    </>
  );
}
