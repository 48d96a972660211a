import { defineConfig } from "vitest/config";

// The long timeout is for busy machines: no test measures time.
const common = { testTimeout: 120_000, hookTimeout: 60_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...common, name: "main", include: ["test/**/*.test.ts"], exclude: ["test/cluster/**"] } },
      { test: { ...common, name: "cluster", include: ["test/cluster/*.test.ts"] } },
    ],
  },
});
