// This file says what can be done with one key of each kind.

import { lastAmount } from "../commands/checked.js";
import { type Decay, dc } from "../commands/counters.js";
import { execute } from "../commands/define.js";
import type { Link } from "../connections/link.js";
import { type Duration, milliseconds } from "../core/duration.js";
import { optionCheck } from "../core/options.js";
import type { Keyring } from "../secrets/envelope.js";
import { decode, encode } from "./encoding.js";
import { hashPassword, verifyPassword } from "./password.js";
import type { ValueSpec } from "./schema.js";

/** This is a key, with the lifetime that it has inherited. */
export interface Place {
  key: string;
  ttl: number | null;
  renew: boolean;
}

/** These are the options of a write. */
export interface SetOptions {
  ttl?: Duration | null;
}

const checkSet = optionCheck<SetOptions>("a key's set", { ttl: true });

class Handle {
  readonly key: string;
  readonly #place: Place;
  readonly #link: Link;

  constructor(place: Place, link: Link) {
    this.key = place.key;
    this.#place = place;
    this.#link = link;
  }

  protected get link(): Link {
    return this.#link;
  }

  /** `family` is "" or "CRYPTO.". */
  protected read(family: string): Promise<Buffer | null> {
    const { key, ttl, renew } = this.#place;
    return renew && ttl ? this.link.call(`${family}GETEX`, key, "PX", `${ttl}`) : this.link.call(`${family}GET`, key);
  }

  protected async write(family: string, stored: string | Buffer, options: SetOptions): Promise<void> {
    checkSet(options);
    const { ttl = this.#place.ttl } = options;
    const expiry = ttl === null ? [] : ["PX", `${milliseconds(ttl, "ttl")}`];
    await this.link.call(`${family}SET`, this.key, stored, ...expiry);
  }

  /** Starts the TTL again after a command that cannot set one. */
  protected async touching<T>(reply: Promise<T>, writes: boolean): Promise<T> {
    const { key, ttl, renew } = this.#place;
    return (await Promise.all([reply, ttl && (writes || renew) && this.link.call("PEXPIRE", key, `${ttl}`)]))[0];
  }

  async exists(): Promise<boolean> {
    return (await this.link.call("EXISTS", this.key)) === 1;
  }

  /** Returns the milliseconds that the key has left: Infinity if it never expires, and null if it is missing. */
  async ttl(): Promise<number | null> {
    const left = await this.link.call<number>("PTTL", this.key);
    return left === -2 ? null : left === -1 ? Number.POSITIVE_INFINITY : left;
  }

  /** Makes the key expire after `ttl`, or never for null, and returns whether it exists. */
  async expire(ttl: Duration | null): Promise<boolean> {
    if (ttl !== null) return (await this.link.call("PEXPIRE", this.key, `${milliseconds(ttl, "ttl")}`)) === 1;
    return (await this.link.call("PERSIST", this.key)) === 1 || this.exists();
  }

  /** Deletes the key, and returns whether it existed. */
  async delete(): Promise<boolean> {
    return (await this.link.call("UNLINK", this.key)) === 1;
  }
}

/** Reads and writes a key that holds a value or a secret. */
export class ValueKey<T, Missing> extends Handle {
  readonly #default: unknown;
  readonly #keepTypes: boolean;
  readonly #keyring: Keyring | undefined;
  readonly #family: string;

  constructor(place: Place, link: Link, spec: ValueSpec<T, Missing>, keyring: Keyring | undefined) {
    super(place, link);
    this.#default = spec.default ?? null;
    this.#keepTypes = spec.keepTypes ?? false;
    this.#keyring = spec.kind === "secret" ? keyring : undefined;
    this.#family = spec.kind === "secret" && !keyring ? "CRYPTO." : "";
  }

  async get(): Promise<T | Missing> {
    const stored = await this.read(this.#family);
    if (stored)
      return decode(this.key, this.#keyring?.open(stored, { key: this.link.fullName(this.key) }) ?? stored) as T;
    // A structured clone would turn a Buffer into a plain Uint8Array.
    const copy = this.#keepTypes
      ? decode(this.key, encode(this.#default, true) as Buffer)
      : structuredClone(this.#default);
    return copy as T | Missing;
  }

  async set(value: T, options: SetOptions = {}): Promise<void> {
    const plain = encode(value, this.#keepTypes);
    await this.write(this.#family, this.#keyring?.seal(plain, { key: this.link.fullName(this.key) }) ?? plain, options);
  }
}

/** Reads and changes a key that holds a counter. */
export class CounterKey extends Handle {
  readonly #decay: Decay;

  constructor(place: Place, link: Link, decay: Decay) {
    super(place, link);
    this.#decay = decay;
  }

  async get(): Promise<number> {
    return (await this.touching(execute(this.link, dc.peek, [this.key]), false)) ?? 0;
  }

  async incr(...given: [amount?: number]): Promise<number> {
    const amount = Number(lastAmount(given));
    return this.touching(execute(this.link, dc.incr, [this.key, { ...this.#decay, amount }]), true);
  }

  async decr(...amount: [amount?: number]): Promise<number> {
    return (await this.touching(execute(this.link, dc.decr, [this.key, ...amount]), true)) ?? 0;
  }
}

/** Sets and verifies a key that holds a password's hash. */
export class PasswordKey extends Handle {
  async set(password: string, options: SetOptions = {}): Promise<void> {
    await this.write("", await hashPassword(password), options);
  }

  /** Checks a password, and gives false if none is set. */
  async verify(password: string): Promise<boolean> {
    return verifyPassword(password, (await this.read(""))?.toString());
  }
}
