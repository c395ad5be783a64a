// This file declares keys. A schema is plain data, which knows no client.

import { DECAY_OPTIONS, type Decay } from "../commands/counters.js";
import type { Duration } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import { type OptionNames, optionCheck } from "../core/options.js";

/** Gives the type of each parameter in a key's name. */
export type ParameterTypes = Record<string, "string" | "number" | "boolean">;

/** These options say how long a key lives. */
export interface Lifetime {
  /** Each write sets this TTL. It is inherited from the nearest group that has one, and null is none. */
  ttl?: Duration | null;
  /** Says whether reading starts the TTL again. It is inherited too. */
  renew?: boolean;
}

/** These are the options of a value or a secret. */
export interface ValueOptions extends Lifetime {
  /** Stores MessagePack in place of JSON, so that a `Date`, a `Set` and the like come back as they were. */
  keepTypes?: boolean;
}

/** Declares a value or a secret. */
export interface ValueSpec<T, Missing> extends ValueOptions {
  kind: "value" | "secret";
  default?: T | Missing;
  /** It is never set, and only carries the types. */
  types?: [T, Missing];
}

/** Declares a counter. */
export interface CounterSpec extends Lifetime {
  kind: "counter";
  decay: Decay;
}

/** Declares a password. */
export interface PasswordSpec extends Lifetime {
  kind: "password";
}

/** Declares a group of keys. */
export interface GroupSpec<Of> extends Lifetime {
  kind: "group";
  members: Of;
}

/** Declares a key or a group, of any kind. */
export type Spec = ValueSpec<unknown, unknown> | CounterSpec | PasswordSpec | GroupSpec<Members>;
/** These are a group's declarations, by name. */
export type Members = { [name: string]: Declared<Spec, ParameterTypes | undefined> };

export const LIFETIME_OPTIONS: OptionNames<Lifetime> = { ttl: true, renew: true };

const checkBy = optionCheck<{ tag?: boolean }>("by", { tag: true });
const checkCounter = optionCheck<Decay & Lifetime>("counter", { ...DECAY_OPTIONS, ...LIFETIME_OPTIONS });
const checkPassword = optionCheck<Lifetime>("password", LIFETIME_OPTIONS);
const checkGroup = optionCheck<Lifetime>("group", LIFETIME_OPTIONS);

/** This is a declaration, with the parameters of its name. */
export class Declared<S, Parameters extends ParameterTypes | undefined = undefined> {
  constructor(
    readonly spec: S,
    readonly parameters: Parameters,
    readonly tag: boolean = false,
  ) {}

  /** Adds parameters after the name. With `tag` they are the hash tag, so all keys below share a cluster slot. */
  by<const Given extends ParameterTypes>(parameters: Given, options: { tag?: boolean } = {}): Declared<S, Given> {
    checkBy(options);
    return new Declared(this.spec, parameters, options.tag);
  }
}

interface DeclareValue {
  <T>(options: ValueOptions & { default: T }): Declared<ValueSpec<NoInfer<T>, never>>;
  <T = string>(options?: ValueOptions): Declared<ValueSpec<NoInfer<T>, null>>;
}

function declarer(kind: "value" | "secret"): DeclareValue {
  const checkOptions = optionCheck<ValueOptions & { default: unknown }>(kind, {
    ...LIFETIME_OPTIONS,
    keepTypes: true,
    default: true,
  });
  return (options?: ValueOptions) => {
    checkOptions(options);
    if (typeof (options?.keepTypes ?? false) !== "boolean")
      throw new ValidationError("keepTypes must be true or false");
    return new Declared({ ...options, kind }, undefined);
  };
}

/** Declares a value that is stored as JSON, unless it is to keep its types. */
export const value: DeclareValue = declarer("value");

/** Declares such a value, encrypted. */
export const secret: DeclareValue = declarer("secret");

export function counter(options: Decay & Lifetime): Declared<CounterSpec> {
  checkCounter(options);
  const { ttl, renew } = options;
  const decay = Object.fromEntries(
    Object.entries(options).filter(([name]) => Object.hasOwn(DECAY_OPTIONS, name)),
  ) as Decay;
  return new Declared({ kind: "counter", ttl, renew, decay }, undefined);
}

/** Declares a password. It is stored as a hash, which can be verified and not read. */
export function password(options?: Lifetime): Declared<PasswordSpec> {
  checkPassword(options);
  return new Declared({ ...options, kind: "password" }, undefined);
}

export function group<Of extends Members>(members: Of, options?: Lifetime): Declared<GroupSpec<Of>> {
  checkGroup(options);
  return new Declared({ ...options, kind: "group", members }, undefined);
}
