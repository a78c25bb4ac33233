// The student's picture above the right one, on one scale, with the blocks that differ marked.
import type { JSX } from "preact";
import type { Cell, Mistake } from "../engine/types";
import type { Words } from "../words";
import { type Stretch, layoutText } from "./blocks";
import { type Column, evenly, isTooThin, round, toScale } from "./columns";
import { RULER_HEIGHT, Ruler, Strip } from "./strip";

const HEIGHT = 30;
const PITCH = HEIGHT + 32;

export function stretchOf(cell: Cell): Stretch {
  return { ...cell, kind: cell.name === null ? "free" : "used", request: cell.size, used: 0 };
}

/** Cuts memory at every boundary of either picture, so that both can share widths even when they are not to scale. */
function sharedColumns(cells: Cell[], width: number): Column[] {
  const cuts = [...new Set([0, ...cells.flatMap(({ offset, size }) => [offset, offset + size])])].sort((a, b) => a - b);
  const slices = cuts
    .slice(1)
    .map((end, at) => stretchOf({ offset: cuts[at] ?? 0, size: end - (cuts[at] ?? 0), name: null }));
  const scaled = toScale(slices, 0, cuts.at(-1) ?? 1, width);
  return isTooThin(scaled) ? evenly(slices, width) : scaled;
}

export function Difference({
  mistake: { claimed, expected },
  width,
  base,
  words,
}: {
  mistake: Mistake;
  width: number;
  base: number;
  words: Words;
}): JSX.Element | null {
  if (expected.length === 0) return null;
  const slices = sharedColumns([...claimed, ...expected], width);
  const xOf = (offset: number): number => slices.find((slice) => slice.offset === offset)?.x ?? width;
  const rows = [
    { title: words.t("yours"), cells: claimed, others: expected },
    { title: words.t("expected"), cells: expected, others: claimed },
  ].filter(({ cells }) => cells.length > 0);
  const label = rows.map(({ title, cells }) => `${title}: ${layoutText(cells, words)}`).join(". ");
  return (
    <svg width={width} height={rows.length * PITCH + RULER_HEIGHT - 4} role="img" aria-label={label}>
      {rows.map(({ title, cells, others }, row) => {
        const columns = cells.map((cell) => ({
          ...stretchOf(cell),
          x: xOf(cell.offset),
          width: round(xOf(cell.offset + cell.size) - xOf(cell.offset)),
        }));
        const isSame = (a: Cell, b: Cell): boolean =>
          a.offset === b.offset && a.size === b.size && (a.name === null) === (b.name === null);
        const differs = (cell: Cell): boolean => others.length > 0 && !others.some((other) => isSame(cell, other));
        return (
          <g key={title} transform={`translate(0 ${row * PITCH})`}>
            <text class="start name" y={13}>
              {title}
            </text>
            <Strip
              columns={columns}
              y={19}
              height={HEIGHT}
              words={words}
              attributes={(cell) => ({ class: differs(cell) ? "marked" : "" })}
            />
            {columns.filter(differs).map(({ x, width, offset, size }) => (
              <text key={`${offset} ${size}`} x={round(x + width / 2)} y={HEIGHT + 31}>
                ▲
              </text>
            ))}
          </g>
        );
      })}
      <Ruler columns={slices} y={rows.length * PITCH - 4} base={base} words={words} />
    </svg>
  );
}
