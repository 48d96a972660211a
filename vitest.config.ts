import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** These either choose the path themselves, or never meet the fast one. */
const RUN_ONCE = [
  "test/batch/fast/**",
  "test/io/decoders.test.ts",
  "test/kernel/**",
  "test/core/time/**",
  "test/core/zones/tables.test.ts",
  "test/core/portable.test.ts",
  "test/structure.test.ts",
];

/** These need a server, a database or a browser, and have scripts of their own. */
const NEED_PROGRAMS = [
  "test/cluster/**",
  "test/postgres/**",
  "test/duckdb/**",
  "test/playground/**",
];

/** The bridges work only as CommonJS files in dist/. See src/bridges/README.md. */
const BUILT_BRIDGES = {
  find: /^.*\/bridges\/([\w-]+)\.js$/,
  replacement: `${fileURLToPath(new URL("dist", import.meta.url))}/$1.cjs`,
};

export default defineConfig(({ mode }) => {
  const project = (name, fastPath, include, exclude) => ({
    resolve: { alias: [BUILT_BRIDGES] },
    test: {
      name,
      include: [include],
      exclude,
      server: { deps: { external: [/\/dist\/[\w-]+\.cjs$/] } },
      env: { FULL_RUN: String(mode === "full"), NORMALIZE_FAST_PATH: fastPath },
      // The long timeouts are for busy machines. No test measures time.
      testTimeout: mode === "full" ? 3_600_000 : 120_000,
      hookTimeout: 60_000,
    },
  });
  const projects = [
    project("fast", "on", "test/**/*.test.ts", NEED_PROGRAMS),
    project("plain", "off", "test/**/*.test.ts", [...NEED_PROGRAMS, ...RUN_ONCE]),
    project("cluster", "on", "test/cluster/*.test.ts", []),
    project("duckdb", "on", "test/duckdb/*.test.ts", []),
    project("postgres", "on", "test/postgres/*.test.ts", []),
    project("playground", "on", "test/playground/*.test.ts", []),
  ];
  return { test: { projects } };
});
