// Storage and downloads, neither of which a page can count on.

export type Store = "localStorage" | "sessionStorage";

/** `undefined` when storage is blocked, or holds nothing or nonsense. */
export function recall(store: Store, key: string): unknown {
  try {
    return JSON.parse(window[store].getItem(`buddy-playground:${key}`) ?? "");
  } catch {
    return undefined;
  }
}

export function remember(store: Store, key: string, value: unknown): void {
  try {
    window[store].setItem(`buddy-playground:${key}`, JSON.stringify(value));
  } catch {
    // Blocked or full. The work goes on in memory.
  }
}

export function download(name: string, content: BlobPart, type: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name.replace(/[\\/:*?"<>|\s]+/g, "-");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
