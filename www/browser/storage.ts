// Browser storage, which a page cannot count on.

type Store = "localStorage" | "sessionStorage";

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
