// A guest, in AssemblyScript, that declares far more of everything than Weir does. VERSION_SKEW comes from the compiler's options.

import { ARENA_END, arenaSize } from "../../../assembly/abi/arena";
import { Bytes } from "../../../assembly/abi/bytes";
import { beginCall } from "../../../assembly/abi/call";
import { HostBytes } from "../../../assembly/abi/host-bytes";
import { sha256, text_return } from "../../../assembly/abi/imports/core";
import { keyring_reload, memory_protect } from "../../../assembly/abi/imports/crypto";
import { ABI_VERSION as TRUE_VERSION } from "../../../assembly/abi/imports/version";
import { Args, Handler } from "../../../assembly/redis/args";
import { Command } from "../../../assembly/redis/command";
import { Key, Kind, Mode } from "../../../assembly/redis/key";
import { Reply } from "../../../assembly/redis/reply";
import { isUnrestricted } from "../../../assembly/redis/rights";
import { Access, Argument, declareType, Family, integer, key, text } from "../../../assembly/redis/spec";

export const ABI_VERSION: i32 = TRUE_VERSION + VERSION_SKEW;

const PAGE = 64 << 10;

function even(args: Args): void {
  Reply.text(args.next());
}

function odd(args: Args): void {
  Reply.integer(args.next().length);
}

/** Stores a value as the type whose kind is its first byte. */
function put(args: Args): void {
  const name = args.next();
  const value = args.next();
  Key.open(name, Mode.Write);
  Key.setBlob(<Kind>value.head(1).at(0), value);
  Command.named("WIDE.PUT").add(name).add(value).propagate();
  Reply.ok();
}

/** Holds every key, and then gives each in turn a value that is one byte longer than it had. It replies with the lengths. */
function grow(args: Args): void {
  const names = args.rest();
  for (let i = 0; i < names.length; i++) Key.open(names[i], Mode.Hold);
  Reply.array(names.length);
  for (let i = 0; i < names.length; i++) {
    const old = Key.open(names[i], Mode.Write) === Kind.None ? HostBytes.of("") : Key.value();
    const value = old.concat(HostBytes.of("a"));
    Key.setBlob(<Kind>0x61, value);
    Command.named("WIDE.PUT").add(names[i]).add(value).propagate();
    Reply.integer(value.length);
  }
}

function kind(args: Args): void {
  Reply.integer(Key.open(args.next(), Mode.Read));
}

function accept(args: Args): void {
  text_return(args.subject.handle);
}

function probe(args: Args): void {
  const action = args.word();
  if (action.is("DIGEST")) {
    const digest = Bytes.allocate(32);
    sha256(args.next().handle, digest.start);
    Reply.bytes(digest);
  } else if (action.is("PROTECT")) {
    const isLocked = memory_protect(ARENA_END, PAGE * <i32>args.integer("pages"));
    if (isLocked) store<i32>(ARENA_END, 42);
    Reply.flag(isLocked);
  } else if (action.is("KEPT")) Reply.integer(load<i32>(ARENA_END));
  else if (action.is("RELOAD")) Reply.text(HostBytes.orNull(keyring_reload()));
  else if (action.is("UNRESTRICTED")) Reply.flag(isUnrestricted());
  else unreachable();
}

function declareAll(): void {
  const wide = new Family("WIDE", "wide");
  for (let n = 0; n < 300; n++)
    wide
      .command(`C${n}`, n % 2 ? odd : even, "Shows its key.")
      .keys(Access.Read)
      .integerAlias(`c${n}:`, "")
      .args([key()])
      .register();

  const options: Argument[] = [];
  const finder = wide.command("FIND", even, "Has many keys.").keysAfterKeywords();
  for (let n = 0; n < 200; n++) {
    finder.keyword(`A_RATHER_LONG_KEYWORD_${n}`, 1, 1);
    if (n < 8) finder.keyAfter(Access.Read, `A_RATHER_LONG_KEYWORD_${n}`, 1);
    options.push(text(`option-${n}`).after(`A_RATHER_LONG_KEYWORD_${n}`).optional());
  }
  finder.args(options).register();

  wide
    .command("PUT", put, "Stores a value.")
    .writes()
    .keys(Access.Overwrite)
    .args([key(), text("value")])
    .register();
  wide
    .command("GROW", grow, "Lengthens values.")
    .writes()
    .keys(Access.ReadUpdate, 1, 1)
    .args([key().repeated()])
    .register();
  wide.command("KIND", kind, "Gives a key's kind.").reads().keys(Access.Read).args([key()]).register();
  wide
    .command("PROBE", probe, "Tries an import.")
    .args([text("action"), integer("operand").optional()])
    .register();
  // The kinds are the letters from h down to a, so that none is its type's place in the order of declaration.
  for (let letter = 0x68; letter >= 0x61; letter--)
    declareType(<Kind>letter, `wide-${String.fromCharCode(letter).repeat(4)}`, "WIDE.PUT", accept);
}

export function run(entry: usize, count: i32, settings: i32): usize {
  beginCall(settings);
  if (entry) changetype<Handler>(entry)(Args.of(count));
  else declareAll();
  return arenaSize();
}
