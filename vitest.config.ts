import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => {
  // The long timeout is for busy machines: no test measures time.
  const common = { testTimeout: 120_000, hookTimeout: 60_000, env: { FULL_RUN: String(mode === "full") } };
  const main = { name: "main", include: ["test/**/*.test.ts"], exclude: ["test/cluster/**"] };
  const cluster = { name: "cluster", include: ["test/cluster/*.test.ts"] };
  return { test: { projects: [main, cluster].map((project) => ({ test: { ...common, ...project } })) } };
});
