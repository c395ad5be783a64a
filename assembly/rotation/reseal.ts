// CRYPTO.RESEAL: one bounded step of moving a key's values to the first key of the keyring.

import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { keyring_id } from "../abi/imports/crypto";
import { bodyOf, isSealed, openSections, StateWriter, sealSections, storedValue } from "../adapters/redis/stored";
import { hasKey, headerOf, isCurrent, keyIdText, NO_KEY, Purpose, tryOpen } from "../crypto/envelope";
import { updateFields } from "../crypto/hash-store";
import { saveSealed } from "../crypto/string-store";
import { failToOpenValue, purposeOf, sealValue, tryOpenValue } from "../crypto/values";
import { workFor } from "../crypto/work";
import { Args, once } from "../redis/args";
import { isLastCursor, scanFields } from "../redis/hash-walk";
import { failWrongType, Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { DEFAULT_COUNT, readScanCount } from "../redis/scan-count";
import { readOpenRule, saveRule } from "../rules/store";
import { isLog } from "./log";
import { isNamedAsCopy } from "./log-copy";
import { LogStep } from "./log-step";

/** A step ends after about this many bytes. It asks Redis for few fields at a time, so as not to pass that by much. */
const STEP_BYTES: i64 = 2 << 20;
const FEW = 4;

/** What to do with a value that is not encrypted. */
const enum Plain {
  Refuse,
  Keep,
  Seal,
}

class Step {
  private from: HostBytes | null = null;
  private cursor: HostBytes | null = null;
  private count: i32 = 0;
  private plain: Plain = Plain.Refuse;
  private dryRun: bool = false;

  private changed: i32 = 0;
  /** How many of the values that this step saw each key id holds afterwards. */
  private holders: Map<string, i32> = new Map<string, i32>();

  constructor(private key: HostBytes) {}

  readOptions(args: Args): void {
    while (args.remaining) {
      const first = args.position === 2;
      const word = args.word();
      if (word.is("FROM")) {
        // Redis takes the word after the first FROM for the key whose permissions it checks.
        if (!first) fail("FROM must come straight after the key");
        this.from = args.next("FROM");
      } else if (word.is("CURSOR")) {
        once(this.cursor !== null, "CURSOR");
        this.cursor = args.next("CURSOR");
      } else if (word.is("COUNT")) this.count = readScanCount(args, this.count);
      else if (word.is("PLAIN")) {
        once(this.plain !== Plain.Refuse, "PLAIN");
        const action = args.word("PLAIN");
        if (!action.is("KEEP") && !action.is("SEAL")) fail("PLAIN must be KEEP or SEAL");
        this.plain = action.is("KEEP") ? Plain.Keep : Plain.Seal;
      } else if (word.is("DRYRUN")) this.dryRun = true;
      else fail("syntax error");
    }
  }

  private tally(holder: string): void {
    this.holders.set(holder, this.holders.has(holder) ? this.holders.get(holder) + 1 : 1);
  }

  /** Counts a value that is to change, and gives it back unless this is a dry run. */
  private replace(holder: string, sealed: HostBytes): HostBytes | null {
    this.changed++;
    this.tally(this.dryRun ? holder : keyIdText(<u32>headerOf(sealed)));
    return this.dryRun ? null : sealed;
  }

  /** Returns the value to store in place of `stored`, if any. */
  private visit(stored: HostBytes, field: HostBytes | null): HostBytes | null {
    const header = headerOf(stored);
    const from = this.from;
    let plain = tryOpenValue(stored, this.key, field);
    const holder = header ? keyIdText(<u32>header) : plain ? "legacy" : "plain";
    if (plain ? isCurrent(header, purposeOf(field)) : !header && this.plain === Plain.Keep) {
      this.tally(holder);
      return null;
    }
    if (!plain && from) plain = tryOpen(stored, header, purposeOf(field), from, field);
    if (!plain && !header && this.plain === Plain.Seal) plain = stored;
    if (!plain) failToOpenValue(stored, this.key, field);
    return this.replace(holder, sealValue(plain as HostBytes, this.key, field));
  }

  /** Returns the next cursor. */
  private visitHash(): HostBytes {
    const from = this.from;
    let cursor = this.cursor ? (this.cursor as HostBytes) : HostBytes.of("0");
    const pairs: HostBytes[] = [];
    let work: i64 = 0;
    for (let left = this.count ? this.count : DEFAULT_COUNT; left > 0 && work <= STEP_BYTES;) {
      const asked = min(left, work ? FEW : 1);
      const leaves = scanFields(this.key, cursor, asked);
      left -= max(asked, leaves.count >> 1);
      for (let i = 1; i < leaves.count; i += 2) {
        const field = leaves.at(i);
        work += workFor(leaves.at(i + 1), this.key, field) + (from ? from.length : 0);
        const sealed = this.visit(leaves.at(i + 1), field);
        if (!sealed) continue;
        pairs.push(field);
        pairs.push(sealed);
      }
      cursor = leaves.at(0);
      if (isLastCursor(cursor)) break;
    }
    updateFields(this.key, pairs, "hset");
    return cursor;
  }

  /** Returns false if the open key holds no rule. */
  private visitRule(kind: Kind): bool {
    const rule = readOpenRule(this.key, kind);
    if (!rule) return false;
    if (!rule.confidential) return true;
    const header = rule.nonce ? 0 : headerOf(rule.body);
    const holder = header ? keyIdText(<u32>header) : "legacy";
    rule.reseal();
    if (isCurrent(header, Purpose.Rule)) this.tally(holder);
    else if (this.replace(holder, rule.body)) saveRule(this.key, this.key, rule, "redisrule.reseal");
    return true;
  }

  /** Visits the subject in the open key. A subject's state is sealed only if its policy is confidential. */
  private visitSubject(): void {
    const value = storedValue();
    if (!isSealed(value)) return;
    const envelope = HostBytes.from(bodyOf(value));
    const header = headerOf(envelope);
    const holder = keyIdText(<u32>header);
    const from = this.from;
    const isHome = !from || tryOpen(envelope, header, Purpose.Subject, this.key) !== null;
    const sections = openSections(value, isHome ? this.key : (from as HostBytes));
    if (isHome && isCurrent(header, Purpose.Subject)) {
      this.tally(holder);
      return;
    }
    const sealed = this.replace(holder, HostBytes.from(sealSections(sections, this.key)));
    if (sealed) new StateWriter(1).save(this.key, sealed.read(), true, Key.expiry()).finish("redisrule.reseal");
  }

  /** Returns the next cursor. */
  private visitLog(): HostBytes {
    const step = new LogStep(this.key, this.cursor, this.dryRun);
    const cursor = step.run(this.count ? this.count : DEFAULT_COUNT);
    const first = keyIdText(<u32>keyring_id(0));
    for (let i = 0; i < step.counted.length; i++) {
      const entry = step.counted[i];
      if (entry.isSealed) this.tally(this.dryRun ? keyIdText(<u32>headerOf(entry.value)) : first);
    }
    this.changed = step.changed;
    return cursor;
  }

  run(): void {
    if (!hasKey()) fail(NO_KEY);
    let cursor = HostBytes.of("0");
    const kind = Key.open(this.key, Mode.Write);
    if (kind === Kind.String) {
      const sealed = this.visit(Key.value(), null);
      if (sealed) saveSealed(this.key, sealed, Key.expiry(), "set");
    } else if (kind === Kind.Subject) this.visitSubject();
    else if (kind === Kind.Other && isLog(this.key)) {
      // A copy's entries are counted with the log's.
      if (!isNamedAsCopy(this.key)) cursor = this.visitLog();
    } else if (kind !== Kind.None && !this.visitRule(kind)) {
      if (kind !== Kind.Hash) failWrongType(this.key, "string, hash or rule, nor a policy's state or log");
      cursor = this.visitHash();
    }

    const names = this.holders.keys();
    Reply.array(3);
    Reply.text(cursor);
    Reply.integer(this.changed);
    Reply.array(2 * names.length);
    for (let i = 0; i < names.length; i++) {
      Reply.label(names[i]);
      Reply.integer(this.holders.get(names[i]));
    }
  }
}

export function reseal(args: Args): void {
  const step = new Step(args.next());
  step.readOptions(args);
  step.run();
}
