// The memory strip and its ruler. Use is shown by fill, hatching and outline as well as by colour.
import type { JSX } from "preact";
import type { Words } from "../words";
import { type Column, round } from "./columns";

/** The width of a digit at 11px, with a little to spare. */
const CHARACTER = 6.7;

export function textWidth(text: string): number {
  return CHARACTER * (text.length + (text.match(/[\u2e80-\uffff]/g)?.length ?? 0) * 0.8);
}

export function fitted(text: string, width: number): string {
  const room = Math.floor(width / (textWidth(text) / text.length));
  return room >= text.length ? text : room > 2 ? `…${text.slice(1 - room)}` : "";
}

/** A name keeps its colour from step to step, and neighbours in the alphabet differ. */
export function hueOf(name: string | null): string {
  return `hue${Array.from(name ?? "").reduce((sum, c) => sum + c.charCodeAt(0), 1) % 6}`;
}

/** Diagonal lines that fill a rectangle. A path and not a pattern, since a pattern needs an id. */
function hatching(left: number, width: number, height: number, gap: number): string {
  let path = "";
  for (let start = gap - height; start < width; start += gap) {
    const [from, to] = [Math.max(0, start), Math.min(width, start + height)];
    path += `M${round(left + from)} ${round(height - from + start)}L${round(left + to)} ${round(height - to + start)}`;
  }
  return path;
}

function Labels({ column, height, words }: { column: Column; height: number; words: Words }): JSX.Element | null {
  const { kind, name, request, width } = column;
  const size = words.size(column.size);
  const fits = (text: string): boolean => textWidth(text) + 6 <= width;
  const line = (text: string, y: number, className: string): JSX.Element => (
    <text class={className} x={round(width / 2)} y={y}>
      {text}
    </text>
  );
  const middle = height / 2 + 4;
  if (kind === "used" && height < 40) return line([`${name} ${size}`, name ?? ""].find(fits) ?? "", middle, "name");
  if (kind === "used") {
    const detail = [request < column.size && `${words.size(request)} / ${size}`, size].find(
      (text) => text && fits(text),
    );
    return (
      <>
        {line(fitted(name ?? "", width - 2), detail ? middle - 7 : middle, "name")}
        {detail && line(detail, middle + 9, "")}
      </>
    );
  }
  if (kind !== "free") return null;
  if (fits(size)) return line(size, middle, "soft");
  return width < 15 || textWidth(size) > height - 4 ? null : (
    <text class="soft" transform={`translate(${round(width / 2 + 4)} ${height / 2}) rotate(-90)`}>
      {size}
    </text>
  );
}

interface StripProps<C extends Column> {
  columns: C[];
  y: number;
  height: number;
  words: Words;
  /** Further attributes of a block, for a strip that can be pointed at. */
  attributes?: (column: C) => JSX.IntrinsicElements["g"] & { class?: string };
}

export function Strip<C extends Column>({ columns, y, height, words, attributes }: StripProps<C>): JSX.Element {
  return (
    <g>
      {columns.map((column) => {
        const { kind, offset, size, x } = column;
        const gap = column.width > 6 ? 1 : 0;
        const width = round(column.width - 2 * gap);
        const filled = round((width * column.request) / size);
        const own = attributes?.(column);
        return (
          <g
            key={`${offset} ${size}`}
            {...own}
            class={`block ${kind} ${column.name === null ? "" : hueOf(column.name)} ${own?.class ?? ""}`}
            transform={`translate(${round(x + gap)} ${y})`}
          >
            <rect class="box" width={width} height={height} rx={gap * 3} />
            {kind === "used" && <rect class="fill" width={filled} height={height} rx={gap * 3} />}
            {/* Filled as high as it is used, and darker as high as that was requested, where that is known. */}
            {kind === "mixed" &&
              [column.used, column.request || column.used].map((part, layer) => (
                <rect
                  key={layer}
                  class="fill"
                  y={round(height * (1 - part / size))}
                  width={width}
                  height={round((height * part) / size)}
                />
              ))}
            {(kind === "reserved" || (kind === "used" && filled < width)) && (
              <path class="hatch" d={hatching(filled, width - filled, height, kind === "used" ? 7 : 4)} />
            )}
          </g>
        );
      })}
      {/* Apart from the blocks, whose accessible names say the same in full. */}
      <g aria-hidden="true">
        {columns.map((column) => (
          <g key={`${column.offset} ${column.size}`} class="label" transform={`translate(${column.x} ${y})`}>
            <Labels column={column} height={height} words={words} />
          </g>
        ))}
      </g>
    </g>
  );
}

export const RULER_HEIGHT = 20;

/** A tick at every boundary, and an address wherever there is room, the ends and the roundest first. */
export function Ruler({
  columns,
  y,
  base,
  words,
}: {
  columns: Column[];
  y: number;
  base: number;
  words: Words;
}): JSX.Element {
  const last = columns.at(-1) as Column;
  const end = round(last.x + last.width);
  const ticks = [...columns.map(({ x, offset }) => ({ x, offset })), { x: end, offset: last.offset + last.size }];
  const roundness = ({ x, offset }: (typeof ticks)[number]): number =>
    x === 0 || x === end ? 99 : (/0*$/.exec(offset.toString(2))?.[0].length ?? 0);
  const taken: [number, number][] = [];
  return (
    <g transform={`translate(0 ${y})`} aria-hidden="true">
      <path class="line" d={ticks.map(({ x }) => `M${Math.min(Math.max(x, 0.5), end - 0.5)} 2v4`).join("")} />
      {[...ticks]
        .sort((a, b) => roundness(b) - roundness(a))
        .map(({ x, offset }) => {
          const text = words.address(base + offset);
          const half = textWidth(text) / 2;
          const middle = Math.min(Math.max(x, half), end - half);
          if (taken.some(([from, to]) => middle - half < to + 5 && middle + half > from - 5)) return null;
          taken.push([middle - half, middle + half]);
          return (
            <text key={offset} class="soft" x={round(middle)} y={RULER_HEIGHT - 3}>
              {text}
            </text>
          );
        })}
    </g>
  );
}
