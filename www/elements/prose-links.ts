// Lets a link in the prose move a figure: `href="#id?step=3&block=A"`, or `href="#id"` with `data-step` and `data-block`.
import type { BuddyFigure } from "./figure";

export function followProseLink(event: MouseEvent): void {
  const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
  if (!link?.hash || link.pathname !== location.pathname || event.defaultPrevented || event.ctrlKey || event.metaKey)
    return;
  const [id = "", query] = link.hash.slice(1).split("?");
  const root = link.getRootNode() as Document | ShadowRoot;
  const figure = Array.from(root.querySelectorAll<BuddyFigure>("buddy-figure")).find((one) => encodeURI(one.id) === id);
  const fields = new URLSearchParams(query);
  const [step, block] = ["step", "block"].map((name) => fields.get(name) ?? link.dataset[name]);
  if (!figure || (step === undefined && block === undefined)) return;

  event.preventDefault();
  if (step !== undefined) figure.step = step === "last" ? Infinity : Number(step);
  figure.setAttribute("highlight", block ?? "");
  figure.scrollIntoView({ block: "nearest" });
}
