import { type AnyClient, Link } from "../connections/link.js";
import { ValidationError } from "../core/errors.js";
import { Collection } from "./collection.js";
import { RedisStore } from "./redis-store.js";

export type { Collection, Join, Query, Results } from "./collection.js";
export type { IndexInfo, Plan } from "./store.js";
export type { Operators, Patch, PathOf, Update, Where } from "./types.js";

export interface Documents {
  collection<T extends object = Record<string, unknown>>(name: string): Collection<T>;
}

/** A collection's key is `prefix`, by default "documents:", and its name. */
export function createDocuments({ client, prefix = "documents:" }: { client: AnyClient; prefix?: string }): Documents {
  if (typeof prefix !== "string") throw new ValidationError("prefix must be a string");
  const link = new Link(client);
  return {
    collection(name) {
      if (typeof name !== "string" || !/^[\w.-]{1,128}$/.test(name))
        throw new ValidationError("a collection's name is 1 to 128 letters, digits, _ . or -");
      return new Collection(new RedisStore(link, prefix + name));
    },
  };
}
