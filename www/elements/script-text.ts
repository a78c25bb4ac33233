// Recovers a script from an element's children, after Markdown has had its way with them.

/** Pictures and whatever is marked as fallback content are for readers without wasm. */
const FALLBACK = "img,svg,picture,noscript,figcaption,style,[data-fallback]";

function textOf(node: Node): string {
  return Array.from(node.childNodes, (child) => {
    if (child instanceof Text) return child.data;
    if (!(child instanceof Element) || child.matches(FALLBACK)) return "";
    const text = textOf(child);
    // A comment became a heading, and `2*8*4` became emphasis.
    if (child.matches("h1,h2,h3,h4,h5,h6")) return `# ${text}\n`;
    if (child.matches("em")) return `*${text}*`;
    const endsItsLine = child.matches("p,br,div,li,pre,tr") && !/^[ \t]*\n/.test(child.nextSibling?.textContent ?? "");
    return endsItsLine ? `${text}\n` : child.matches("td") ? `${text} ` : text;
  }).join("");
}

/** Line 1 is the first line with anything on it, and the page's own indentation is not part of the script. */
export function scriptIn(element: Element): string {
  return textOf(element)
    .replace(/^[ \t]+/gm, "")
    .trim();
}
