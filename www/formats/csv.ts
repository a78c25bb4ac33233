// CSV that a spreadsheet opens as it was meant.

function cell(value: string | number | null): string {
  if (typeof value !== "string") return String(value ?? "");
  // An apostrophe keeps text from being run as a formula, and an id from losing zeros or digits as a number.
  const needsGuard = /^[\s]*[=+\-@＝＋－＠]|^[\t\r]|^0\d+$|^\d{12,}$|^\d+e\d+$/i.test(value);
  return `"${needsGuard ? "'" : ""}${value.replaceAll('"', '""')}"`;
}

/** The byte order mark tells Excel that this is UTF-8. */
export function toCsv(rows: (string | number | null)[][]): string {
  return "\uFEFF" + rows.map((row) => row.map(cell).join(",") + "\r\n").join("");
}
