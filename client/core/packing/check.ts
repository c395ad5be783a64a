// This file says which values come back whole once packed. Packing would empty or alter the rest without a word, so they are refused.

import { types } from "node:util";
import { isError, messageOf, ValidationError } from "../errors.js";
import { isPlainObject } from "../json-objects.js";

const LONE_SURROGATE = /\p{Cs}/u;
/** Matches a private field, as written and as compilers lower it. */
const PRIVATE_FIELD = /\bthis\.#[\p{ID_Start}_$]|__classPrivateFieldGet|__privateGet|_class_?private_?field_?get/iu;
const ERROR_MEMBERS = ["name", "message", "cause", "errors"];

/** Says what a prototype shows of its instances: they hold data out of sight, or have methods that might, or neither. */
type Traits = "hides" | "behaves" | "plain";
const knownTraits = new WeakMap<object, Traits>();

function sourceOf(maker: unknown): string {
  return typeof maker === "function" ? Function.prototype.toString.call(maker) : "";
}

function readTraits(prototype: object): Traits {
  const inherited = traitsOf(Object.getPrototypeOf(prototype));
  const { constructor: _, ...members } = Object.getOwnPropertyDescriptors(prototype) as PropertyDescriptorMap;
  const maker: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  const source = sourceOf(maker);
  // That is Object.prototype, of any realm.
  if (source.startsWith("function Object() { [native code]")) return "plain";
  const holdsData =
    !source && Object.values(members).some(({ value }) => value !== undefined && typeof value !== "function");
  if (inherited === "hides" || holdsData || PRIVATE_FIELD.test(source)) return "hides";
  return Reflect.ownKeys(members).length ? "behaves" : inherited;
}

function traitsOf(prototype: object | null): Traits {
  if (prototype === null || prototype === Object.prototype) return "plain";
  const traits = knownTraits.get(prototype) ?? readTraits(prototype);
  knownTraits.set(prototype, traits);
  return traits;
}

function hidesData(value: object): boolean {
  const traits = traitsOf(Object.getPrototypeOf(value));
  if (traits === "hides" || Object.prototype.toString.call(value) !== "[object Object]") return true;
  if (Object.getOwnPropertySymbols(value).some((symbol) => typeof Reflect.get(value, symbol) === "object")) return true;
  return !Object.keys(value).length && (traits === "behaves" || Reflect.ownKeys(value).length > 0);
}

/** Returns whether a built-in object is of its own class, and not of a subclass, whichever realm made it. */
function isOfOwnClass(value: object): boolean {
  const maker = value.constructor;
  return maker.name === Reflect.get(value, Symbol.toStringTag) && sourceOf(maker).endsWith("{ [native code] }");
}

class Walk {
  holdsMap = false;
  readonly #path: (string | number)[] = [];

  constructor(private readonly refusesToJson: boolean) {}

  #refuse(what: string): never {
    const path = this.#path.map((step) => `[${JSON.stringify(step)}]`).join("");
    throw new ValidationError(`value${path} ${what}`);
  }

  #member(step: string | number, value: unknown): void {
    this.#path.push(step);
    this.visit(value);
    this.#path.pop();
  }

  #items(items: Iterable<unknown>): void {
    let index = 0;
    for (const item of items) this.#member(index++, item);
  }

  #refuseInstance(value: object): never {
    const name = value.constructor?.name || "a class with no name";
    this.#refuse(`is an instance of ${name}, whose data would be lost; convert it to plain data`);
  }

  #members(value: object): void {
    for (const name of Object.keys(value)) {
      if (name === "__proto__" || LONE_SURROGATE.test(name)) this.#refuse(`has a member ${JSON.stringify(name)}`);
      this.#member(name, Reflect.get(value, name));
    }
  }

  #object(value: object): void {
    if (Array.isArray(value)) this.#items(value);
    else if (isPlainObject(value)) this.#members(value);
    else if (types.isSet(value)) this.#items(value);
    else if (types.isMap(value) && isOfOwnClass(value)) {
      this.holdsMap = true;
      this.#items(value);
    } else if (isError(value)) {
      if (Object.keys(value).some((name) => !ERROR_MEMBERS.includes(name))) this.#refuseInstance(value);
      for (const name of ERROR_MEMBERS) this.#member(name, Reflect.get(value, name));
    } else if (ArrayBuffer.isView(value)) {
      if (value.constructor !== Buffer && !isOfOwnClass(value)) this.#refuseInstance(value);
    } else if (!(types.isDate(value) || types.isRegExp(value) || types.isArrayBuffer(value))) {
      if (hidesData(value)) this.#refuseInstance(value);
      this.#members(value);
    }
  }

  visit(value: unknown): void {
    if (this.refusesToJson && typeof (value as { toJSON?: unknown } | undefined)?.toJSON === "function")
      this.#refuse("has a toJSON, as a Date does, so JSON would give back something else; convert it to plain data");
    if (typeof value === "object" && value) this.#object(value);
    else if (typeof value === "function" || typeof value === "symbol") this.#refuse(`is a ${typeof value}`);
    else if (typeof value === "string" && LONE_SURROGATE.test(value)) this.#refuse("has half of a surrogate pair");
  }
}

/** Throws, with the path, for a part that would not come back. A circular value overflows the stack. */
export function checkValue(value: unknown, { refusesToJson = false } = {}): { holdsMap: boolean } {
  const walk = new Walk(refusesToJson);
  walk.visit(value);
  return walk;
}

/** Says why a value could not be checked or written. */
export function faultOf(error: unknown): string {
  const message = messageOf(error);
  return /^Maximum call stack/.test(message) ? "it is circular, or too deep" : message;
}
