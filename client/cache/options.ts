import { types } from "node:util";
import type { AnyClient } from "../connections/link.js";
import { type Duration, LONGEST_TIMER, milliseconds } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import { type OptionNames, optionCheck } from "../core/options.js";
import { isSlipFor } from "../core/spelling.js";
import type { Keys } from "../secrets/strength.js";
import type { Backend } from "./backends/backend.js";
import type { LocalEntry } from "./local-tier.js";
import { tagKey } from "./names.js";
import { checkBound, type Policy } from "./policies/policy.js";
import type { SerializerChoice } from "./serializers.js";

/** These options are for one call, or are the defaults of a namespace or the cache. */
export interface EntryOptions {
  /** The default is an hour. */
  ttl?: Duration;
  /** For this long after the TTL, `getOrSet` gives the old value while it loads a new one. */
  stale?: Duration;
  /** Shortens each TTL by a random share, up to this, so that entries do not all expire together. */
  jitter?: number;
  /** A read in the second half of the TTL starts it again. */
  renew?: boolean;
  tags?: readonly string[];
  /** This is the longest that `getOrSet` waits in all. The load goes on, and is stored. */
  timeout?: Duration;
}

/** These are the options of `createCache`. */
export interface CacheOptions extends EntryOptions {
  /** With neither this nor `backend`, entries stay in memory. */
  client?: AnyClient;
  backend?: Backend;
  /** Starts its Redis keys, and labels its metrics. The default is "cache". */
  name?: string;
  preset?: keyof typeof PRESETS;
  /** Seals every entry, in the local tier too. */
  keys?: Keys;
  /** The default keeps 10,000 entries, or 64 MiB, where the backend reports changes. */
  local?: false | Policy<string, LocalEntry>;
  /** This is the longest that the local tier keeps an entry. The default is a minute. */
  localTtl?: Duration;
  /** Says how values become bytes. The default is "messagepack". */
  serializer?: SerializerChoice;
  /** Entries of more than this many bytes are compressed. The default is 1,024. */
  compressAbove?: number;
  /** This deadline is for each use of the backend. The default is a second. */
  deadline?: Duration;
  /** Sets how soon another process takes over from one that died while loading. The default is 10 s. */
  lease?: Duration;
  /** After this many failures in a row (5), the backend is left alone for a pause (2 s). */
  breaker?: { failures?: number; pause?: Duration };
  /** Sets how many loaders run at once while the backend fails. The default is 32. */
  concurrency?: number;
}

/** These are an entry's options, once they have been checked. */
export interface Lifetime {
  ttl: number;
  stale: number;
  jitter: number;
  renew: boolean;
  /** The tags are held as the backend's keys. */
  tags: string[];
  timeout?: number;
}

/** These are a cache's options, once they have been checked. */
export interface Settings {
  deadline: number;
  lease: number;
  failures: number;
  pause: number;
  concurrency: number;
}

const PRODUCTION = { stale: "5min", jitter: 0.1 } as const;
const NEVER = Number.POSITIVE_INFINITY;
const PRESETS = {
  minimal: { local: false, compressAbove: NEVER },
  production: PRODUCTION,
  // The length of compressed text says something of its content.
  secure: { ...PRODUCTION, compressAbove: NEVER },
} as const;

export const DEFAULT_LIFETIME: Lifetime = { ttl: 3_600_000, stale: 0, jitter: 0, renew: false, tags: [] };

export const ENTRY_OPTIONS: OptionNames<EntryOptions> = {
  ttl: true,
  stale: true,
  jitter: true,
  renew: true,
  tags: true,
  timeout: true,
};

/** A name near `keys` may be something else, such as a function `key` or a store `keyv`, so its value must fit too. */
function meantToSeal(name: string, value: unknown, { keys }: CacheOptions): "keys" | "preset" | undefined {
  if (keys !== undefined) return undefined;
  if (value === "secure" && isSlipFor(name, "preset")) return "preset";
  const couldBeKeys = [value].flat().some((key) => typeof key === "string" || types.isUint8Array(key));
  return couldBeKeys && isSlipFor(name.replace(/^encryption_?/i, ""), "keys") ? "keys" : undefined;
}

const checkCache = optionCheck<CacheOptions>(
  "createCache",
  {
    ...ENTRY_OPTIONS,
    client: true,
    backend: true,
    name: true,
    preset: true,
    keys: true,
    local: true,
    localTtl: true,
    serializer: true,
    compressAbove: true,
    deadline: true,
    lease: true,
    breaker: true,
    concurrency: true,
  },
  meantToSeal,
);
const checkBreaker = optionCheck<CacheOptions["breaker"]>("the cache's breaker", { failures: true, pause: true });

export function checkOptions(options: CacheOptions): void {
  checkCache(options);
  checkBreaker(options.breaker);
}

export function withPreset(options: CacheOptions): CacheOptions {
  const { preset, keys, client, backend } = options;
  if (preset !== undefined && !Object.hasOwn(PRESETS, preset))
    throw new ValidationError("preset must be minimal, production or secure");
  if (preset === "secure" && keys === undefined) throw new ValidationError("the secure preset needs keys");
  if (client && backend) throw new ValidationError("give client or backend, not both");
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...(preset && PRESETS[preset]), ...Object.fromEntries(given) };
}

export function settingsOf({ deadline = "1s", lease = "10s", breaker = {}, concurrency = 32 }: CacheOptions): Settings {
  return {
    deadline: milliseconds(deadline, "deadline", 1, LONGEST_TIMER),
    lease: milliseconds(lease, "lease", 30, LONGEST_TIMER),
    failures: checkBound("breaker.failures", breaker.failures ?? 5),
    pause: milliseconds(breaker.pause ?? "2s", "breaker.pause"),
    concurrency: checkBound("concurrency", concurrency),
  };
}

/** Returns a call's lifetime. Tags add to the inherited ones, and other options replace theirs. */
export function lifetimeOf(base: Lifetime, options: EntryOptions | undefined): Lifetime {
  if (!options) return base;
  const {
    ttl = base.ttl,
    stale = base.stale,
    jitter = base.jitter,
    renew = base.renew,
    timeout = base.timeout,
    tags,
  } = options;
  if (!(jitter >= 0 && jitter < 1)) throw new ValidationError("jitter must be at least 0, and below 1");
  if (tags !== undefined && !Array.isArray(tags)) throw new ValidationError("tags must be a list of strings");
  return {
    ttl: milliseconds(ttl, "ttl"),
    stale: milliseconds(stale, "stale", 0),
    jitter,
    renew,
    tags: tags ? [...new Set([...base.tags, ...tags.map(tagKey)])] : base.tags,
    timeout: timeout === undefined ? undefined : milliseconds(timeout, "timeout", 1, LONGEST_TIMER),
  };
}
