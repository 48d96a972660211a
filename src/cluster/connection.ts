import type { Redis } from "ioredis";
import { messageOf, NormalizeError, optionError, systemCode } from "../base/errors.js";
import { load } from "../base/packages.js";
import { printable } from "../base/text.js";

export type BullMq = typeof import("bullmq");

export const QUEUE_NAME = "timestamp-normalizer";

const CONNECT_MS = 4000;
const RETRY_MS = 500;

export interface Connection {
  readonly bullmq: BullMq;
  readonly client: Redis;
  /** The host and the port. The URL itself is never shown, as it may hold a password. */
  readonly address: string;
  /** A failure of the queue, worded with no secret in it. */
  failure(what: string, cause: unknown): NormalizeError;
}

function loadPeer<Module>(name: string): Module {
  try {
    return load(name) as Module;
  } catch (cause) {
    if (systemCode(cause) !== "MODULE_NOT_FOUND") throw cause;
    const mend = "Install them beside timestamp-normalizer: npm install bullmq ioredis";
    throw new NormalizeError("missing_package", `--redis needs two packages that are optional. ${mend}`);
  }
}

function parseUrl(text: string | undefined): URL {
  const url = text !== undefined && URL.canParse(text) ? new URL(text) : null;
  if (url === null || !/^rediss?:$/.test(url.protocol) || url.hostname === "" || /%(?![\da-f]{2})/i.test(url.href)) {
    throw optionError(
      "--redis needs a URL such as redis://host:6379, with any special character in its password percent-encoded.",
    );
  }
  return url;
}

/** Fails quickly if Redis cannot be reached now. Once connected, the client keeps trying to come back. */
export async function connect(text: string | undefined): Promise<Connection> {
  const url = parseUrl(text);
  const bullmq = loadPeer<BullMq>("bullmq");
  const { Redis } = loadPeer<typeof import("ioredis")>("ioredis");
  const address = `${url.hostname}:${url.port || 6379}`;
  // The cause is left out on purpose: the client's errors carry the arguments of the command, AUTH included.
  const failure = (what: string, cause: unknown): NormalizeError => {
    const why = messageOf(cause) || systemCode(cause) || "no answer";
    const shown =
      url.password !== "" && why.includes(decodeURIComponent(url.password)) && !/^WRONGPASS/.test(why)
        ? "it refused"
        : why;
    return new NormalizeError(
      "queue_failed",
      printable(
        `${what} Redis at ${address}: ${shown.replace(/\.$/, "")}. Check --redis, and that the server is running.`,
      ),
    );
  };
  let hasConnected = false;
  const client = new Redis(url.href, {
    maxRetriesPerRequest: null,
    retryStrategy: () => (hasConnected ? RETRY_MS : null),
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer in ${CONNECT_MS / 1000} seconds`)), CONNECT_MS);
      client
        .on("error", reject)
        .once("ready", resolve)
        .once("end", () => reject(new Error("the connection was closed")));
    });
  } catch (error) {
    client.disconnect();
    throw failure("Cannot reach", error);
  } finally {
    clearTimeout(timer);
  }
  hasConnected = true;
  return { bullmq, client, address, failure };
}
