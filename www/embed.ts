// The page inside an iframe: it shows what its URL fragment holds, and tells its parent how tall it is.
import { BuddyError } from "./engine/error";
import { readLink } from "./formats/link";
import { addWords } from "./words";
import files from "./words/en/files";
import problems from "./words/en/problems";

async function elementOf(fragment: string): Promise<HTMLElement> {
  const link = await readLink(fragment);
  if (typeof link?.body.script !== "string") throw new BuddyError("bad-link");
  const { script, exercise } = link.body;
  const element = document.createElement(exercise ? "buddy-exercise" : "buddy-figure");
  element.textContent = exercise ? JSON.stringify(exercise) : script;
  const known = (customElements.get(element.localName) as unknown as { observedAttributes: string[] })
    .observedAttributes;
  // Never `src`: a link must not make this page fetch anything.
  for (const [name, value] of Object.entries(link.fields))
    if (known.includes(name) && name !== "src") element.setAttribute(name, value);
  if (!element.lang) element.lang = navigator.language;
  return element;
}

async function show(): Promise<void> {
  const shown = await elementOf(location.hash).catch((error: unknown) =>
    Object.assign(document.createElement("p"), { role: "alert", textContent: (error as Error).message }),
  );
  document.querySelector("main")?.replaceChildren(shown);
}

addWords("en", { ...files, ...problems });
addEventListener("hashchange", () => void show());
new ResizeObserver(() =>
  parent.postMessage({ type: "buddy-height", height: Math.ceil(document.body.getBoundingClientRect().height) }, "*"),
).observe(document.body);
void show();
