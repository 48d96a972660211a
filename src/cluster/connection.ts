import type { Redis } from "ioredis";
import type { RedisFault } from "../core/problems/files.js";
import { foreignMessage, ProblemError, systemCode } from "../core/problems/problem.js";
import { loadPackage } from "../node/packages.js";

export type BullMq = typeof import("bullmq");

export const QUEUE_NAME = "timestamp-normalizer";

const CONNECT_SECONDS = 4;
const RETRY_MS = 500;

export interface Connection {
  readonly bullmq: BullMq;
  readonly client: Redis;
  /** The host and the port. The URL itself is never shown, as it may hold a password. */
  readonly address: string;
  /** The problem for an error of the client, with no secret in it. */
  commandFailed(error: unknown): ProblemError;
}

function loadPeer<Module>(name: string): Module {
  try {
    return loadPackage(name) as Module;
  } catch (error) {
    if (systemCode(error) !== "MODULE_NOT_FOUND") throw error;
    throw new ProblemError({ kind: "queue_packages_missing" });
  }
}

function parseUrl(text: string | undefined): URL {
  const url = text !== undefined && URL.canParse(text) ? new URL(text) : null;
  const hasBarePercent = /%(?![\da-f]{2})/i.test(url?.href ?? "");
  if (url === null || !/^rediss?:$/.test(url.protocol) || url.hostname === "" || hasBarePercent) {
    throw new ProblemError({ kind: "bad_redis_url" });
  }
  return url;
}

/** It keeps no more than the message, since the client's errors carry the arguments of AUTH. */
function toFault(error: unknown, { password }: URL): RedisFault {
  const detail = foreignMessage(error) || systemCode(error);
  if (!detail) return { kind: "no_answer" };
  // Redis's own reply to a wrong password is a fixed text, whatever words it shares with one.
  const mayShowPassword =
    password !== "" && detail.includes(decodeURIComponent(password)) && !/^WRONGPASS/.test(detail);
  return mayShowPassword ? { kind: "refused" } : { kind: "other", detail };
}

/** Null once the client is ready. */
function waitUntilReady(client: Redis, url: URL): Promise<RedisFault | null> {
  return new Promise((resolve) => {
    const end = (fault: RedisFault | null): void => {
      clearTimeout(timer);
      resolve(fault);
    };
    const onTimeout = (): void => end({ kind: "timeout", seconds: CONNECT_SECONDS });
    const timer = setTimeout(onTimeout, CONNECT_SECONDS * 1000);
    client.on("error", (error) => end(toFault(error, url)));
    client.once("end", () => end({ kind: "closed" }));
    client.once("ready", () => end(null));
  });
}

/** Fails quickly if Redis cannot be reached now. Once connected, the client keeps reconnecting. */
export async function connect(text: string | undefined): Promise<Connection> {
  const url = parseUrl(text);
  const bullmq = loadPeer<BullMq>("bullmq");
  const { Redis } = loadPeer<typeof import("ioredis")>("ioredis");
  const address = `${url.hostname}:${url.port || 6379}`;
  let hasConnected = false;
  const client = new Redis(url.href, {
    maxRetriesPerRequest: null,
    retryStrategy: () => (hasConnected ? RETRY_MS : null),
  });
  const fault = await waitUntilReady(client, url);
  if (fault !== null) {
    client.disconnect();
    throw new ProblemError({ kind: "redis_failed", stage: "connecting", address, fault });
  }
  hasConnected = true;
  const commandFailed = (error: unknown): ProblemError =>
    new ProblemError({
      kind: "redis_failed",
      stage: "command",
      address,
      fault: toFault(error, url),
    });
  return { bullmq, client, address, commandFailed };
}
