// The buddy's address two ways: one flipped bit, and the textbooks' mod formula.
import type { JSX } from "preact";
import { blockOf, buddyOf } from "./blocks";
import type { Scene } from "./picture";

export function BuddyAddressView({ timeline, words, selected }: Scene): JSX.Element {
  const { span, stated } = timeline.summary;
  if (!selected) return <p class="aside">{words.t(selected === 0 ? "buddy.root" : "select")}</p>;
  const { offset, size } = blockOf(selected, span);
  const buddy = blockOf(buddyOf(selected), span).offset;
  const [bits, bit] = [Math.log2(span), Math.log2(size)];
  const row = (label: string, value: number): JSX.Element => {
    const digits = value.toString(2).padStart(bits, "0");
    return (
      <tr>
        <th scope="row">{label}</th>
        <td class="formula">
          {digits.slice(0, bits - bit - 1)}
          <mark>{digits[bits - bit - 1]}</mark>
          {digits.slice(bits - bit)}
        </td>
      </tr>
    );
  };
  const [p, k] = [words.size(offset), words.size(size)];
  return (
    <>
      <p>{words.t("buddy.flip", { size, bit, address: stated.base + offset, buddy: stated.base + buddy })}</p>
      <div class="beside">
        <table>
          <tbody>
            {row(words.t("buddy.block"), offset)}
            {row(words.t("buddy"), buddy)}
          </tbody>
        </table>
        <p class="formula">
          {`${p} mod ${words.size(2 * size)} ${buddy > offset ? "=" : "≠"} 0`}
          <br />
          {`⇒ ${p} ${buddy > offset ? "+" : "−"} ${k} = ${words.size(buddy)}`}
        </p>
      </div>
    </>
  );
}
