// This file turns a schema into a tree of names or, with a client, of handles.

import { type AnyClient, Link } from "../connections/link.js";
import { milliseconds } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { Keyring } from "../secrets/envelope.js";
import type { Rotation } from "../secrets/reseal.js";
import { type Keys, readKeys } from "../secrets/strength.js";
import { CounterKey, PasswordKey, type Place, ValueKey } from "./handles.js";
import { scanDeclared } from "./matching.js";
import { Naming } from "./naming.js";
import { rotateSecrets } from "./rotation.js";
import {
  type CounterSpec,
  type Declared,
  type GroupSpec,
  LIFETIME_OPTIONS,
  type Lifetime,
  type Members,
  type ParameterTypes,
  type Spec,
  type ValueSpec,
} from "./schema.js";

type Arguments<Types extends ParameterTypes> = {
  [Name in keyof Types]: { string: string; number: number; boolean: boolean }[Types[Name]];
};
type Taking<Types, Result> = Types extends ParameterTypes ? (parameters: Arguments<Types>) => Result : Result;

/** This is a schema as a tree of its keys' names. */
export type Names<Of> = {
  readonly [Name in keyof Of]: Of[Name] extends Declared<infer S, infer Types>
    ? Taking<Types, S extends GroupSpec<infer Inner> ? Names<Inner> : string>
    : never;
};

type HandleOf<S> =
  S extends GroupSpec<infer Inner>
    ? Bound<Inner>
    : S extends ValueSpec<infer T, infer Missing>
      ? ValueKey<T, Missing>
      : S extends CounterSpec
        ? CounterKey
        : PasswordKey;

/** This is a schema as a tree of handles. */
export type Bound<Of> = Group &
  Omit<Rotating, keyof Of> & {
    readonly [Name in keyof Of]: Of[Name] extends Declared<infer S, infer Types> ? Taking<Types, HandleOf<S>> : never;
  };

/** Describes one declared key. */
export interface Description {
  /** This is the key's name with its parameters, such as "app:user:{<id>}:name". */
  pattern: string;
  kind: Exclude<Spec["kind"], "group">;
  parameters: ParameterTypes;
  ttl: number | null;
  renew: boolean;
}

/** These are the operations on a group of keys. */
export interface Group {
  /** Lists the keys that exist below it, sorted. */
  subkeys(): Promise<string[]>;
  /** Deletes them, and counts them. */
  clear(): Promise<number>;
  /** Lists the keys that are declared below it. */
  describe(): Description[];
}

/** A group has this method, unless a member that is named `rotate` takes its place. */
export interface Rotating {
  /** Seals the secrets below it again with the first key. */
  rotate(): Promise<Rotation>;
}

/** These are the options of a schema. */
export interface SchemaOptions extends Lifetime {
  /** With null there is none, and whatever works on a group touches only the keys that it declares. */
  prefix: string | null;
  /** The default is ":". */
  separator?: string;
}

interface BindOptions {
  keys?: Keys;
}

/** This is a declared tree of keys. */
export interface Schema<Of> {
  /** These are the names alone, for use with any command. */
  names: Names<Of>;
  /** Binds the schema to a client. With `keys`, secrets are sealed here, and otherwise by the module. Both write the same format. */
  bind(client: AnyClient, options?: BindOptions): Bound<Of>;
  describe(): Description[];
}

const RESERVED = ["subkeys", "clear", "describe", "then", "__proto__"];

const checkSchema = optionCheck<SchemaOptions>("defineKeys", { ...LIFETIME_OPTIONS, prefix: true, separator: true });
const checkBind = optionCheck<BindOptions>("bind", { keys: true });

export function defineKeys<Of extends Members>(options: SchemaOptions, members: Of): Schema<Of> {
  checkSchema(options);
  const naming = new Naming(options.separator ?? ":");
  const { separator } = naming;
  const { prefix } = options;
  if (prefix !== null && (typeof prefix !== "string" || !prefix))
    throw new ValidationError("a schema needs a prefix, or null for none");
  const startOf = ({ key }: Place): string => key && key + separator;

  const inherit = (parent: Place, key: string, { ttl = parent.ttl, renew = parent.renew }: Lifetime): Place => ({
    key,
    ttl: ttl === null ? null : milliseconds(ttl, "ttl"),
    renew,
  });

  function below(parent: Place, name: string, { spec, tag }: Members[string], parameters?: string): Place {
    const tail = parameters === undefined ? [] : [tag ? `{${parameters}}` : parameters];
    return inherit(parent, startOf(parent) + [naming.escape(name), ...tail].join(separator), spec);
  }

  function describe(inner: Members, parent: Place, outer: ParameterTypes = {}): Description[] {
    return Object.entries(inner).flatMap(([name, member]): Description[] => {
      if (RESERVED.includes(name)) throw new ValidationError(`a key cannot be named ${name}`);
      if (member.tag && parent.key.includes("{")) throw new ValidationError(`${name} is below a hash tag already`);
      const blanks = member.parameters && Object.keys(member.parameters).map((parameter) => `<${parameter}>`);
      const place = below(parent, name, member, blanks?.join(separator));
      const parameters = { ...outer, ...member.parameters };
      if (member.spec.kind === "group") return describe(member.spec.members, place, parameters);
      return [{ pattern: place.key, kind: member.spec.kind, parameters, ttl: place.ttl, renew: place.renew }];
    });
  }

  function branches(inner: Members, parent: Place, make: (spec: Spec, place: Place) => unknown): object {
    const entries = Object.entries(inner).map(([name, member]) => {
      const { spec, parameters } = member;
      if (!parameters) return [name, make(spec, below(parent, name, member))];
      return [name, (given: never) => make(spec, below(parent, name, member, naming.parameters(parameters, given)))];
    });
    return Object.fromEntries(entries);
  }

  const nameOf = (spec: Spec, place: Place): unknown =>
    spec.kind === "group" ? branches(spec.members, place, nameOf) : place.key;

  function bind(link: Link, keyring: Keyring | undefined): unknown {
    function handleOf(spec: Spec, place: Place): unknown {
      if (spec.kind === "counter") return new CounterKey(place, link, spec.decay);
      if (spec.kind === "password") return new PasswordKey(place, link);
      if (spec.kind !== "group") return new ValueKey(place, link, spec, keyring);
      const start = startOf(place);
      // A prefix is the schema's own. Without one, other programs' keys may lie among those that it declares.
      const scan = (): AsyncIterable<string[]> =>
        prefix ? link.scan(start) : scanDeclared(link, naming, start, spec.members);
      const group: Group = {
        async subkeys() {
          const found = new Set<string>();
          for await (const keys of scan()) for (const key of keys) found.add(key);
          return [...found].sort();
        },
        async clear() {
          if (prefix) return link.clear(start);
          let count = 0;
          for await (const keys of scan())
            count += (await Promise.all(keys.map((key) => link.call("UNLINK", key)))).filter(Boolean).length;
          return count;
        },
        describe: () => describe(spec.members, place),
      };
      const rotate = (): Promise<Rotation> =>
        rotateSecrets(link, keyring, scanDeclared(link, naming, start, spec.members, "secret"));
      return { rotate, ...branches(spec.members, place, handleOf), ...group };
    }
    return handleOf({ kind: "group", members }, root);
  }

  const root = inherit({ key: "", ttl: null, renew: false }, prefix ?? "", options);
  describe(members, root);
  return {
    names: branches(members, root, nameOf) as Names<Of>,
    bind(client, how = {}) {
      checkBind(how);
      return bind(new Link(client), how.keys === undefined ? undefined : new Keyring(readKeys(how.keys))) as Bound<Of>;
    },
    describe: () => describe(members, root),
  };
}
