// The optional packages of the queue. See README.md in this folder.

declare function require(name: string): unknown;

type Peers = { bullmq: unknown; ioredis: unknown } | { error: unknown };

export function loadPeers(): Peers {
  // Inside a `try`, a package that is not installed does not stop a bundler.
  try {
    return { bullmq: require("bullmq"), ioredis: require("ioredis") };
  } catch (error) {
    return { error };
  }
}
