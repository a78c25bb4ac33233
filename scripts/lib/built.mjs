import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./shell.mjs";

/**
 * The built package, ready to use.
 * @returns {Promise<typeof import("../../www/index")>}
 */
export async function built() {
  const api = await import(pathToFileURL(join(root, "dist", "buddy.js")).href);
  await api.init();
  return api;
}
