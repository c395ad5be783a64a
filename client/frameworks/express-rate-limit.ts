// This is a store for express-rate-limit. The types are spelt out here, so that none of that package's are needed.

import { UnavailableError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { connectionOf, failRequest, STORE_OPTIONS, type StoreOptions, spanOf } from "./store.js";
import { type Window, Windows } from "./windows.js";

export type { StoreOptions };

/** This is a caller's standing, as express-rate-limit takes it. */
export interface Hits {
  totalHits: number;
  resetTime: Date;
}

/** This is what express-rate-limit needs of a store. */
export interface ExpressStore {
  readonly prefix: string;
  readonly localKeys: false;
  init(options: { windowMs: number }): void;
  get(key: string): Promise<Hits | undefined>;
  increment(key: string): Promise<Hits>;
  decrement(key: string): Promise<void>;
  resetKey(key: string): Promise<void>;
  resetAll(): Promise<void>;
}

const checkOptions = optionCheck<StoreOptions>("createExpressStore", STORE_OPTIONS);

const hitsOf = ({ hits, left }: Window): Hits => ({ totalHits: hits, resetTime: new Date(Date.now() + left) });

/** Makes the store. In an outage a request fails with 503, unless the limiter has `passOnStoreError`. */
export function createExpressStore(options: StoreOptions): ExpressStore {
  checkOptions(options);
  const connection = connectionOf(options);
  // With a word of its own, `resetAll` of "api:" spares a limiter at "api:login:".
  const windows = new Windows({ ...connection, prefix: `${connection.prefix}hits:` });
  let windowMs = Number.NaN;

  return {
    prefix: connection.prefix,
    localKeys: false,
    init(settings) {
      windowMs = settings.windowMs;
    },
    async get(key) {
      const window = await windows.read(key);
      return window.left ? hitsOf(window) : undefined;
    },
    increment: async (key) => hitsOf(await windows.hit(key, spanOf(windowMs, "windowMs")).catch(failRequest)),
    async decrement(key) {
      // It runs after the response, where a rejection may have no handler. A lost refund only leaves the count high.
      await windows.refund(key).catch((error) => {
        if (!(error instanceof UnavailableError)) throw error;
      });
    },
    resetKey: (key) => windows.reset(key),
    resetAll: () => windows.resetAll(),
  };
}
