import { defineConfig } from "vitest/config";

const CORE = "test/core/**/*.test.js";

export default defineConfig({
  test: {
    testTimeout: 120_000,
    // The default keeps a core free, which on two cores doubles the time.
    maxWorkers: "100%",
    projects: [
      // These files mock nothing, so they share one loaded and warmed-up solver.
      { extends: true, test: { name: "core", include: [CORE], isolate: false } },
      {
        extends: true,
        test: { name: "rest", include: ["test/**/*.test.{js,ts}"], exclude: [CORE, "test/package/**"] },
      },
    ],
  },
});
