// A part of a policy's document, which knows its place and so can say where a mistake is.

import { Bytes, isDigit } from "../../abi/bytes";
import { INVALID_POLICY, Reason } from "../../abi/errors";
import { Compilation } from "../../engine/compilation";
import { isLive, member } from "../../json/members";
import { Type, Value } from "../../json/value";
import { intervalIn, whyNoInterval } from "../../values/intervals";
import { hint } from "./nearest";

const MAX_NAME = 64;

export function isIdentifier(name: Bytes): bool {
  for (let i = 0; i < name.length; i++) {
    const byte = name.at(i);
    if ((byte | 0x20) - 0x61 >= 26 && byte !== 0x5f && !(i && isDigit(byte))) return false;
  }
  return name.length > 0 && name.length <= MAX_NAME;
}

function wordsOf(list: string): Bytes[] {
  return list.split(" ").map<Bytes>((word: string) => Bytes.of(word));
}

/** A value of a policy's document, with the way to it from the root, and readers that refuse a wrong shape. */
export class DocumentNode {
  constructor(
    public value: Value,
    private job: Compilation,
    private parent: DocumentNode | null = null,
    /** Its name in its parent, or null if it is shown by its index. */
    private name: Value | null = null,
    private index: i32 = 0,
  ) {}

  /** Its place in the document, such as `rules[1].if`. */
  get place(): string {
    const parent = this.parent;
    const name = this.name;
    if (!parent) return "";
    const before = parent.place;
    if (!name) return `${before}[${this.index}]`;
    if (!isIdentifier(name.bytes)) return `${before}[${name.bytes.quoted()}]`;
    return before.length ? `${before}.${name.bytes.toString()}` : name.bytes.toString();
  }

  /** The reason for a mistake here, whose opening ends with the place. */
  private get reason(): Reason {
    return this.parent ? INVALID_POLICY.about(` at ${this.place}`) : INVALID_POLICY;
  }

  reject(why: string): void {
    this.reason.failBecause(why);
  }

  limit(count: i32, most: i32, what: string): void {
    if (count > most) this.reason.asLimit().failBecause(`there can be at most ${most} ${what}`);
  }

  /** Returns the name and the nearest known one, for the end of an error. Nothing of a confidential policy is quoted. */
  naming(name: Bytes, known: Bytes[]): string {
    return this.job.confidential ? "" : ` ${name.quoted()}${hint(name, known)}`;
  }

  /** Returns how many members it has. It must be an object, with no name repeated. */
  members(most: i32, what: string): i32 {
    if (!this.value.is(Type.Object)) this.reject("it must be a map");
    this.limit(this.value.length, most, what);
    for (let i = 0; i < this.value.length; i++) if (!isLive(this.value, i)) this.at(i).reject("the name is repeated");
    return this.value.length;
  }

  nameAt(index: i32): Value {
    return this.value.nameAt(index);
  }

  /** Returns a member whose name is the author's own. */
  at(index: i32): DocumentNode {
    return new DocumentNode(
      this.value.valueAt(index),
      this.job,
      this,
      this.job.confidential ? null : this.nameAt(index),
      index,
    );
  }

  /** Returns what `nameAt` does, but fails unless it suits a name that expressions will use. */
  identifierAt(index: i32): Value {
    const name = this.nameAt(index);
    if (!isIdentifier(name.bytes))
      this.at(index).reject(`a name has up to ${MAX_NAME} letters, digits and _, and does not start with a digit`);
    const text = name.bytes;
    if (text.spells("true") || text.spells("false") || text.spells("null") || text.spells("in"))
      this.at(index).reject("the name is a word of CEL");
    return name;
  }

  /** Fails unless it is an object with only these members, which have spaces between them. */
  allow(names: string): DocumentNode {
    const known = wordsOf(names);
    const count = this.members(256, "members");
    for (let i = 0; i < count; i++) {
      const name = this.nameAt(i).bytes;
      if (indexIn(known, name) >= 0) continue;
      const naming = this.naming(name, known);
      this.at(i).reject(
        `unknown member${naming}${naming.endsWith("?") ? "" : `; it can have ${names.replaceAll(" ", ", ")}`}`,
      );
    }
    return this;
  }

  /** Returns the member of this name, or null if it is absent. */
  find(name: string): DocumentNode | null {
    const key = Value.text(name);
    const value = member(this.value, key);
    return value ? new DocumentNode(value, this.job, this, key) : null;
  }

  get(name: string): DocumentNode {
    const part = this.find(name);
    if (!part) this.reject(`"${name}" is missing`);
    return part as DocumentNode;
  }

  /** Does as `find`, but takes null for absent, as YAML gives null for a map or list that is left empty. */
  section(name: string): DocumentNode | null {
    const part = this.find(name);
    return part && !part.value.is(Type.Null) ? part : null;
  }

  items(most: i32, what: string): DocumentNode[] {
    if (!this.value.is(Type.Array)) this.reject("it must be a list");
    this.limit(this.value.length, most, what);
    const items: DocumentNode[] = [];
    for (let i = 0; i < this.value.length; i++)
      items.push(new DocumentNode(this.value.item(i), this.job, this, null, i));
    return items;
  }

  /** Returns the items of a list, which must have at least one, or else this node alone. */
  oneOrMore(most: i32, what: string): DocumentNode[] {
    if (!this.value.is(Type.Array)) return [this];
    if (!this.value.length) this.reject("the list is empty");
    return this.items(most, what);
  }

  text(): Bytes {
    if (!this.value.is(Type.String)) this.reject("it must be a string");
    return this.value.bytes;
  }

  /** Reads an action or an event, or with `spaces` a rule's name. */
  word(spaces: bool = false): Bytes {
    const text = this.text();
    let isWord = text.length > 0 && text.length <= 2 * MAX_NAME;
    for (let i = 0; isWord && i < text.length; i++)
      isWord = text.at(i) > (spaces ? <u32>0x1f : 0x20) && text.at(i) !== 0x7f;
    if (!isWord) this.reject(`it must be ${spaces ? "one line" : "one word"} of 1 to ${2 * MAX_NAME} bytes`);
    return text;
  }

  /** Returns the position of `given` among the choices, which have spaces between them. */
  choice(given: Bytes, choices: string, what: string): i32 {
    const known = wordsOf(choices);
    const index = indexIn(known, given);
    if (index >= 0) return index;
    const naming = this.naming(given, known);
    this.reject(`unknown ${what}${naming}${naming.endsWith("?") ? "" : `; use ${choices.replaceAll(" ", ", ")}`}`);
    return 0;
  }

  flag(): bool {
    if (!this.value.isBoolean) this.reject("it must be true or false");
    return this.value.is(Type.True);
  }

  integer(least: i64, most: i64): i64 {
    const number = this.value.isNumber ? this.value.asFloat : NaN;
    if (!(number >= <f64>least && number <= <f64>most && number === trunc(number)))
      this.reject(`it must be a whole number from ${least} to ${most}`);
    return <i64>number;
  }

  /** Returns a duration in milliseconds. */
  duration(text: Bytes | null = null): i64 {
    if (!text && !this.value.is(Type.String)) this.reject("a duration needs a unit, as in 15min or 90d");
    const word = text ? text : this.value.bytes;
    const interval = intervalIn(word);
    if (!interval) this.reject(`a duration ${whyNoInterval(word)}`);
    return interval;
  }
}

export function indexIn(names: Bytes[], name: Bytes): i32 {
  for (let i = 0; i < names.length; i++) if (unchecked(names[i]).equals(name)) return i;
  return -1;
}

/** Returns the names as a sentence lists them, such as `a, b and c`. */
export function inWords(names: string[], conjunction: string): string {
  return names.length < 2
    ? names.join("")
    : `${names.slice(0, -1).join(", ")} ${conjunction} ${names[names.length - 1]}`;
}
