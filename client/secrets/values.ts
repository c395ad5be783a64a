// This file holds a loaded set of secrets, which shows no value unless it is asked for one.

import { inspect } from "node:util";
import { LimitError, MissingSecretError, ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";

const MASK = "********";
const REFERENCE = /\$(\$?)\{([A-Za-z_][\w.-]*)\}/g;
const MAX_DEPTH = 100;
export const MAX_VALUE_LENGTH: number = 1 << 20;

/** Expands `${NAME}` on demand, so that one bad value does not spoil the rest. No error quotes a value. */
export class Expander {
  readonly #done = new Map<string, string>();

  constructor(readonly raw: ReadonlyMap<string, string>) {}

  expand(name: string, path: string[] = []): string | undefined {
    const known = this.#done.get(name);
    const text = this.raw.get(name);
    if (known !== undefined || text === undefined) return known;
    const trail = [...path, name];
    if (path.includes(name)) throw new ValidationError(`secrets refer to each other in a cycle: ${trail.join(" → ")}`);
    if (path.length > MAX_DEPTH) throw new LimitError(`references from ${path[0]} go deeper than ${MAX_DEPTH}`);
    let length = text.length;
    const expanded = text.replace(REFERENCE, (whole: string, escaped: string, other: string) => {
      const value = escaped ? whole.slice(1) : this.expand(other, trail);
      if (value === undefined)
        throw new MissingSecretError(`${name} refers to a secret that is not set; write $\${ for a literal \${`);
      length += value.length - whole.length;
      if (length > MAX_VALUE_LENGTH) throw new LimitError(`${name} expands to more than 1 MiB`);
      return value;
    });
    this.#done.set(name, expanded);
    return expanded;
  }
}

/** Keeps a text from being expanded. */
export function literal(text: string): string {
  return text.replace(/\$\{[A-Za-z_][\w.-]*\}/g, "$$$&");
}

function masked(names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, MASK]));
}

/** These are the options of `fillEnv`. */
export interface FillOptions {
  /** Says whether a secret replaces a variable that is set. The default is true. */
  override?: boolean;
  /** The default is `process.env`. */
  env?: Record<string, string | undefined>;
}

const checkFill = optionCheck<FillOptions>("fillEnv", { override: true, env: true });

/** This is a set of secrets as it was loaded. */
export class Secrets {
  readonly #expander: Expander;
  readonly #prefix: string;

  constructor(expander: Expander, prefix: string = "") {
    this.#expander = expander;
    this.#prefix = prefix;
  }

  get names(): string[] {
    const own = [...this.#expander.raw.keys()].filter((name) => name.startsWith(this.#prefix));
    return own.map((name) => name.slice(this.#prefix.length)).sort();
  }

  get(name: string): string | undefined;
  get(name: string, fallback: string): string;
  get(name: string, fallback?: string): string | undefined {
    return this.#expander.expand(this.#prefix + name) ?? fallback;
  }

  /** Returns a secret as it is stored, with its references. */
  raw(name: string): string | undefined {
    return this.#expander.raw.get(this.#prefix + name);
  }

  /** Throws, naming all that are missing. */
  require(...names: string[]): this {
    const missing = names.filter((name) => this.get(name) === undefined).map((name) => this.#prefix + name);
    if (missing.length) throw new MissingSecretError(`these secrets are not set: ${missing.join(", ")}`);
    return this;
  }

  /** Returns the secrets whose names start with `prefix`, without it. */
  scope(prefix: string): Secrets {
    return new Secrets(this.#expander, this.#prefix + prefix);
  }

  #cast<T>(name: string, fallback: T | undefined, kind: string, convert: (text: string) => T | undefined): T {
    if (fallback !== undefined && this.raw(name) === undefined) return fallback;
    const value = convert(this.require(name).get(name, "").trim());
    if (value === undefined) throw new ValidationError(`the secret ${this.#prefix}${name} is not ${kind}`);
    return value;
  }

  /** This and the other casts throw for a missing secret that has no fallback. */
  integer(name: string, fallback?: number): number {
    return this.#cast(name, fallback, "an integer", (text) =>
      /^[+-]?\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : undefined,
    );
  }

  boolean(name: string, fallback?: boolean): boolean {
    return this.#cast(name, fallback, "true or false", (text) =>
      /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined,
    );
  }

  json<T = unknown>(name: string, fallback?: T): T {
    return this.#cast(name, fallback, "JSON", (text) => {
      try {
        return JSON.parse(text);
      } catch {
        return undefined;
      }
    });
  }

  /** Returns every value, unmasked. */
  reveal(): Record<string, string> {
    return Object.fromEntries(this.names.map((name) => [name, this.get(name, "")]));
  }

  /** Copies the secrets into `env`, all or none, and returns the names that it set. */
  fillEnv(options: FillOptions = {}): string[] {
    checkFill(options);
    const { override = true, env = process.env } = options;
    if (typeof override !== "boolean") throw new ValidationError("override must be true or false");
    const names = this.names.filter((name) => override || !Object.hasOwn(env, name) || env[name] === undefined);
    const entries = names.map((name): [string, string] => [name, this.get(name, "")]);
    const unfit = entries.find(([, value]) => value.includes("\0"));
    if (unfit)
      throw new ValidationError(`${this.#prefix}${unfit[0]} has a zero byte, which an environment cannot hold`);
    for (const [name, value] of entries)
      Object.defineProperty(env, name, { value, writable: true, enumerable: true, configurable: true });
    return names;
  }

  toJSON(): Record<string, string> {
    return masked(this.names);
  }

  [inspect.custom](): Record<string, string> {
    return this.toJSON();
  }
}

/** This is one entry of a secret's history. */
export class Version {
  readonly #value: string | null;

  constructor(
    readonly version: number,
    readonly at: Date,
    value: string | null,
  ) {
    this.#value = value;
  }

  get deleted(): boolean {
    return this.#value === null;
  }

  /** Returns the value as it was stored, or null for a deletion. */
  reveal(): string | null {
    return this.#value;
  }
}
