import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/unit/*.test.js", "tests/package/*.test.js"],
    css: true,
    testTimeout: 60_000,
    // The built files are tested as Node loads them, not through Vite.
    server: { deps: { external: [/\/dist\//] } },
  },
});
