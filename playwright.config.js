import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./scripts/lib/browsers.mjs";

export default defineConfig({
  testDir: "tests/browser",
  reporter: "list",
  forbidOnly: true,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  workers: 2,
  use: {
    launchOptions: chromiumOptions(),
    locale: "en-US",
    viewport: { width: 1280, height: 900 },
    actionTimeout: 15_000,
  },
});
