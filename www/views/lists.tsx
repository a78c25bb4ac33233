// The free lists, the header of the selected block, and the counts that Linux shows in /proc/buddyinfo.
import type { JSX } from "preact";
import { blockOf, nodeAt } from "./blocks";
import type { Scene } from "./picture";

const SHOWN = 16;

function Header({ timeline, moment, words, selected }: Scene): JSX.Element {
  const { span, stated } = timeline.summary;
  const [node] = selected === undefined ? [] : timeline.outline(moment, { root: selected, columns: 1 });
  if (!node || node.state === "split" || node.state === "reserved") return <p class="aside">{words.t("select")}</p>;
  const { offset, size } = blockOf(node.index, span);
  const links = timeline.header(moment, offset);
  const link = (side: "llink" | "rlink"): string => (links ? words.address(stated.base + links[side]) : "–");
  const fields = { llink: link("llink"), tag: links ? 0 : 1, kval: Math.log2(size), rlink: link("rlink") };
  return (
    <table class="header">
      <caption>{words.t("lists.header", { address: stated.base + offset })}</caption>
      <tbody>
        <tr>
          {Object.keys(fields).map((name) => (
            <th key={name} scope="col">
              {name}
            </th>
          ))}
        </tr>
        <tr>
          {Object.entries(fields).map(([name, value]) => (
            <td key={name}>{value}</td>
          ))}
        </tr>
      </tbody>
    </table>
  );
}

export function ListsView(scene: Scene): JSX.Element {
  const { timeline, moment, words, selected, onSelect } = scene;
  const { span, stated, config } = timeline.summary;
  const lists = timeline.lists(moment, SHOWN);
  return (
    <div class="beside">
      <table class="lists">
        <tbody>
          {lists.map(({ size, count, offsets }) => (
            <tr key={size}>
              <th scope="row">{words.size(size)}</th>
              <td>
                {offsets.map((offset) => {
                  const index = nodeAt(offset, size, span);
                  return (
                    <span key={offset} class="link">
                      <button aria-pressed={index === selected} onClick={() => onSelect?.(index)}>
                        {words.address(stated.base + offset)}
                      </button>
                    </span>
                  );
                })}
                <span class="aside">
                  {count === 0
                    ? words.t("lists.empty")
                    : count > SHOWN && words.t("lists.more", { count: count - SHOWN })}
                </span>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div>
        <Header {...scene} />
        <p class="aside">{words.t("lists.counts", { size: config.minBlock })}</p>
        <p class="formula">{lists.map(({ count }) => count).join("  ")}</p>
      </div>
    </div>
  );
}
