// The words of HSETEX, HGETEX and HGETDEL: a key, options, and a counted list after FIELDS.
// Servers differ in their options and errors, so the server judges them. It never sees a word whose place is in doubt,
// which may be a secret.

import { conceal } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { parsedInteger, parseInteger } from "../abi/numbers";
import { Args } from "../redis/args";
import { Command } from "../redis/command";
import { Key, Kind, Mode } from "../redis/key";
import { requireNative } from "./native";
import { Lifetime, lifetimeOf } from "./set-options";

const MAX_WORD = 32;
const HIDDEN = "(redacted)";

function isCondition(word: Bytes): bool {
  return word.is("NX") || word.is("XX") || word.is("FNX") || word.is("FXX");
}

function anyLifetimeOf(word: Bytes): Lifetime {
  return word.is("KEEPTTL") ? Lifetime.Keep : lifetimeOf(word, false);
}

/** Leaves the value in `parsedInteger`. */
function isInteger(text: HostBytes): bool {
  const bytes = text.head(MAX_WORD);
  return parseInteger(bytes.start, bytes.length);
}

/** A request holds the arguments of a command that takes options and then a list of FIELDS. */
export class FieldRequest {
  key: HostBytes;
  /** These are the fields, each followed by its value if `width` is 2. */
  items: HostBytes[] = [];
  lifetime: Lifetime = Lifetime.Unset;
  time: HostBytes | null = null;
  ifAllMissing: bool = false;
  ifAllPresent: bool = false;
  private words: HostBytes[];
  /** This is where FIELDS is among the words. */
  private listAt: i32 = -1;
  /** This is where the last time is among the words that the caller gave. */
  private timeAt: i32 = -1;
  private timeCount: i32 = 0;

  /** Fails if the words have no such shape. */
  constructor(
    private name: string,
    args: Args,
    private width: i32,
  ) {
    this.key = args.next();
    this.words = args.rest();
    requireNative(name);
    conceal();
    if (!this.parse()) this.refuse();
  }

  private parse(): bool {
    const words = this.words;
    for (let at = 0; at < words.length; at++) {
      const word = words[at].head(MAX_WORD);
      const lifetime = anyLifetimeOf(word);
      const isList = word.is("FIELDS") && this.listAt < 0;
      if (!isList && !lifetime && !isCondition(word)) return false;
      if (lifetime) this.lifetime = lifetime;
      if (word.is("FNX")) this.ifAllMissing = true;
      if (word.is("FXX")) this.ifAllPresent = true;
      if (!isList && lifetime < Lifetime.Seconds) continue;
      if (++at === words.length) return false;
      const count = isInteger(words[at]) ? parsedInteger : 0;
      if (!isList) {
        // Some servers read only the last time given, so a bad one is theirs to refuse.
        if (!isInteger(words[at])) words[at] = HostBytes.of(HIDDEN);
        this.time = words[at];
        this.timeAt = at;
        this.timeCount++;
        continue;
      }
      if (count < 1 || count > (words.length - at - 1) / this.width) return false;
      this.listAt = at - 1;
      this.items = words.slice(at + 1, at + 1 + <i32>count * this.width);
      at += this.items.length;
    }
    return this.listAt >= 0;
  }

  /** Gets the server's own error for words of the same shape. */
  private refuse(): void {
    const words = this.words;
    const hidden = this.absentField();
    const command = Command.named(this.name, 1 + words.length).add(this.key);
    let listAt = words.length;
    for (let at = 0; at < words.length; at++) {
      const word = words[at].head(MAX_WORD);
      const isKeyword = at < listAt && (word.is("FIELDS") || isCondition(word) || anyLifetimeOf(word) > 0);
      if (isKeyword && word.is("FIELDS")) listAt = at;
      if (isKeyword) command.add(words[at]);
      else if (at > listAt + 1 || !isInteger(words[at])) command.add(hidden);
      else if (parsedInteger > i64.MAX_VALUE / 1000) command.add(HostBytes.ofInteger(i64.MAX_VALUE));
      else {
        // Any other integer keeps its sign, and a count whether that many fields follow.
        const fits = at > listAt && parsedInteger > 0 && parsedInteger <= (words.length - at - 1) / this.width;
        const standIn = parsedInteger < 1 ? max(parsedInteger, -1) : <i64>words.length;
        command.add(HostBytes.ofInteger(fits ? parsedInteger : standIn));
      }
    }
    command.runIfPresent();
    fail("syntax error");
  }

  /** Returns the name of a field that the key does not have. */
  absentField(): HostBytes {
    const isHash = Key.open(this.key, Mode.Read) === Kind.Hash;
    let name = HostBytes.of(HIDDEN);
    for (let i = 2; isHash && Key.field(name); i++) name = HostBytes.of(`(redacted ${i})`);
    return name;
  }

  /**
   * Keeps only the last of a repeated time, on a server that allows repeats. Valkey 9.1.0 makes only the last one absolute
   * when it propagates HSETEX, and its replicas and AOF then refuse the mixture.
   */
  dropRepeatedTimes(): void {
    if (this.timeCount < 2 || this.lifetime < Lifetime.Seconds) return;
    const words = this.words;
    const kept: HostBytes[] = [];
    let listAt = this.listAt;
    let repeated: HostBytes | null = null;
    for (let at = 0; at < words.length; at++) {
      const isOption = at < this.listAt || at > this.listAt + 1 + this.items.length;
      const isSame = isOption && at < this.timeAt - 1 && anyLifetimeOf(words[at].head(MAX_WORD)) === this.lifetime;
      if (!isSame) kept.push(words[at]);
      else {
        repeated = words[at++];
        if (at < this.listAt) listAt -= 2;
      }
    }
    if (!repeated || !this.allowsRepeats(repeated)) return;
    this.words = kept;
    this.listAt = listAt;
  }

  /** Asks with a command that changes nothing. */
  private allowsRepeats(option: HostBytes): bool {
    const one = HostBytes.ofInteger(1);
    const command = Command.named("HGETEX", 8).add(this.key).add(option).add(one).add(option).add(one);
    return command.addWord("FIELDS").add(one).add(this.absentField()).attempt() !== null;
  }

  /** Returns the native command with the caller's options, on `items` in place of the caller's. */
  on(items: HostBytes[], withConditions: bool = true): Command {
    const words = this.words;
    const command = Command.named(this.name, 1 + words.length - this.items.length + items.length).add(this.key);
    for (let at = 0; at < words.length; at++) {
      if (withConditions || !isCondition(words[at].head(MAX_WORD))) command.add(words[at]);
      if (at !== this.listAt) continue;
      command.add(HostBytes.ofInteger(items.length / this.width));
      for (let i = 0; i < items.length; i++) command.add(items[i]);
      at += 1 + this.items.length;
    }
    return command;
  }
}
