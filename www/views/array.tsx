// A window of the 2*size-1 array, with the offset formula for the selected node.
import type { JSX } from "preact";
import { blockOf, depthOf } from "./blocks";
import type { Scene } from "./picture";
import { labelOf } from "./tree";

export function ArrayView({
  timeline,
  moment,
  words,
  labels,
  selected,
  onSelect,
  from,
  count,
}: Scene & { from: number; count: number }): JSX.Element {
  const { t } = words;
  const { span, config } = timeline.summary;
  const values = timeline.longest(moment, from, from + count);
  const before = timeline.longest({ step: Math.max(0, moment.step - 1) }, from, from + count);
  const focused = selected !== undefined && selected >= from && selected < from + count ? selected : from;
  const onKeyDown = (event: KeyboardEvent): void => {
    const cell = event.target as HTMLElement;
    const next =
      event.key === "ArrowRight"
        ? cell.nextElementSibling
        : event.key === "ArrowLeft"
          ? cell.previousElementSibling
          : undefined;
    if (next !== undefined) event.preventDefault();
    (next as HTMLElement | undefined)?.focus();
  };
  return (
    <>
      <div class="cells" onKeyDown={onKeyDown}>
        {values.map((longest, at) => {
          const [index, hasChanged] = [from + at, longest !== before[at]];
          const value = labelOf(
            { longest, state: "free" },
            labels === "log" ? "log" : "longest",
            config.minBlock,
            words,
          );
          const select = (): void => onSelect?.(index);
          return (
            <button
              key={index}
              class={`cell ${depthOf(index) % 2 ? "odd" : ""} ${hasChanged ? "changed" : ""}`}
              tabIndex={index === focused ? 0 : -1}
              aria-pressed={index === selected}
              aria-label={`${t("array.cell", { index, value })}${hasChanged ? `, ${t("array.changed")}` : ""}`}
              onClick={select}
              onFocus={select}
            >
              <small>{index}</small> {value}
            </button>
          );
        })}
      </div>
      <p class="aside">{t("array.legend")}</p>
      <p class="formula">
        {selected === undefined
          ? t("select")
          : t("array.formula", { index: selected, span, ...blockOf(selected, span) })}
      </p>
    </>
  );
}
