// Decides where each block stands along the strip, and how much of the tree there is room for.
import type { Timeline } from "../engine/timeline";
import type { Moment, Outline } from "../engine/types";
import { type Stretch, stretchesOf } from "./blocks";

export type Scale = "auto" | "true" | "even";
export type Column<S = Stretch> = S & { x: number; width: number };

/** The narrowest that a label, or a finger, can use. */
const NARROWEST = 18;
const NARROWEST_USED = 24;
/** A block in use gets this much when the strip is not to scale. */
const ROOMY_USED = 46;
/** To scale, anything thinner is folded into its parent, which bounds the number of elements. */
const FOLD_BELOW = 9;

/** Rounded, so that exported pictures are short and compare equal. */
export const round = (value: number): number => Math.round(value * 10) / 10;

export function toScale<S extends Stretch>(stretches: S[], start: number, size: number, width: number): Column<S>[] {
  return stretches.map((stretch) => ({
    ...stretch,
    x: round(((stretch.offset - start) / size) * width),
    width: round((stretch.size / size) * width),
  }));
}

/** Every block gets a readable width first. What is left is shared so that larger blocks still look larger. */
export function evenly<S extends Stretch>(stretches: S[], width: number): Column<S>[] {
  const sum = (of: (stretch: S) => number): number => stretches.reduce((total, stretch) => total + of(stretch), 0);
  const least = ({ kind }: S): number => (kind === "used" ? ROOMY_USED : NARROWEST);
  const smallest = Math.min(...stretches.map(({ size }) => size));
  const weight = ({ size }: S): number => 1 + Math.log2(size / smallest);
  const [needed, weights] = [sum(least), sum(weight)];
  let x = 0;
  return stretches.map((stretch) => {
    const own =
      needed > width
        ? (least(stretch) * width) / needed
        : least(stretch) + ((width - needed) * weight(stretch)) / weights;
    x += own;
    return { ...stretch, x: round(x - own), width: round(own) };
  });
}

export function isTooThin(columns: Column[]): boolean {
  return columns.some(
    ({ kind, width }) => kind !== "reserved" && width < (kind === "used" ? NARROWEST_USED : NARROWEST),
  );
}

export interface Arrangement {
  /** Level by level, the root of the picture first. */
  nodes: Outline[];
  columns: Column<Stretch & Outline>[];
  isToScale: boolean;
}

export function arrange(
  timeline: Timeline,
  moment: Moment,
  width: number,
  scale: Scale,
  root = 0,
  focus?: number,
): Arrangement {
  const roomy = timeline.outline(moment, { root, focus, columns: Math.max(2, (width - ROOMY_USED) / NARROWEST + 1) });
  const { offset, size } = roomy[0] as Outline;
  const stretches = stretchesOf(roomy);
  // A few folds are one deep path. More mean a crowded heap, which reads better to scale.
  const isCrowded = stretches.filter(({ folded }) => folded).length > 2;
  if (scale === "even" || (scale === "auto" && !isCrowded && isTooThin(toScale(stretches, offset, size, width)))) {
    return { nodes: roomy, columns: evenly(stretches, width), isToScale: false };
  }
  const nodes = timeline.outline(moment, { root, columns: width, finest: (size * FOLD_BELOW) / width });
  return { nodes, columns: toScale(stretchesOf(nodes), offset, size, width), isToScale: true };
}
