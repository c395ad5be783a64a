// The store that is a server's keyspace.

import { conceal } from "../../abi/arena";
import { Bytes } from "../../abi/bytes";
import { failLimit } from "../../abi/call";
import { READS_SEALED_STATE, READS_SECRETS, Reason } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { OVERHEAD } from "../../crypto/envelope";
import { failToOpenValue, tryOpenValue } from "../../crypto/values";
import { Change, failDamaged, SubjectStore } from "../../policies/service/store";
import { Carrier, Command, deleteKey, requireCarrier } from "../../redis/command";
import { failWrongType, Key, Kind, Mode, NO_EXPIRY } from "../../redis/key";
import { NEVER } from "../../values/decay";
import {
  bodyOf,
  isSealed,
  isWrapped,
  MAX_KEYS,
  openSections,
  openSubject,
  requireLoadable,
  StateWriter,
  sealSections,
  storedValue,
} from "./stored";

/** The bound on an event's secrets together. */
const MAX_SECRETS_SIZE: i64 = 16 << 20;

/** To see the values of a confidential policy is to learn much of what it says. */
export function requireRevealRight(policyKey: HostBytes, refusal: Reason): void {
  if (!Command.named("REDISRULE.GETCONFI").add(policyKey).permitted())
    refusal.fail(` needs permission to run REDISRULE.GETCONFI on ${policyKey.quoted()}`);
}

/** The subjects in this server's own keys. */
export class Keyspace extends SubjectStore {
  /** Whether it has read a secret or a sealed state. */
  hasOpened: bool = false;
  /** How `load` opens a key. */
  mode: Mode = Mode.Hold;
  /**
   * A state can be sealed while a caller with the policy's plain edition has an event in flight. While this is set, `load`
   * opens it for that caller too and it stays sealed, and the store's owner must check the caller's right.
   */
  isSettling: bool = false;
  private secretsSize: i64 = 0;

  constructor(
    private seals: bool,
    /** The policy's name if the caller could have written the policy, and so have it reveal whatever it reads. */
    public untrusted: HostBytes | null,
  ) {
    super();
  }

  load(key: HostBytes): Bytes | null {
    if (!openSubject(key, this.mode)) return null;
    const value = storedValue();
    if (!isWrapped(value)) failDamaged(key);
    this.isStale = this.seals && !isSealed(value);
    if (!isSealed(value)) return bodyOf(value);
    if (this.isSettling) this.seals = true;
    else this.requireRightToSealed();
    this.hasOpened = true;
    return openSections(value, key);
  }

  has(key: HostBytes): bool {
    return openSubject(key, this.mode);
  }

  commit(event: string): void {
    this.prepare();
    this.apply(event);
  }

  requireRightToSealed(): void {
    if (this.untrusted) requireRevealRight(this.untrusted as HostBytes, READS_SEALED_STATE);
  }

  secret(key: HostBytes): Bytes | null {
    if (this.untrusted && !Command.named("CRYPTO.GET").add(key).permitted())
      READS_SECRETS.fail(" needs permission to run CRYPTO.GET on its secrets");
    const kind = Key.open(key, Mode.Read);
    if (kind === Kind.None) return null;
    if (kind !== Kind.String) failWrongType(key, "string");
    this.secretsSize += Key.length() - OVERHEAD;
    if (this.secretsSize > MAX_SECRETS_SIZE) failLimit("an event's secrets are at most 16 MiB together");
    const plain = tryOpenValue(Key.value(), key, null);
    if (!plain) failToOpenValue(Key.value(), key, null);
    this.hasOpened = true;
    conceal();
    return (plain as HostBytes).read();
  }

  /** Does the first half of `commit`, which is all that can refuse the planned changes. */
  prepare(): void {
    for (let change = this.changes; change; change = (change as Change).next) {
      if (change.onlyExtends) requireLoadable(change.sections);
      if (!change.sections.length) requireCarrier(Carrier.Del);
      else if (this.seals) change.sections = sealSections(change.sections, change.key);
    }
  }

  /** Does the second half. */
  apply(event: string): void {
    const writer = new StateWriter(MAX_KEYS);
    for (let change = this.changes; change; change = (change as Change).next) {
      const exists = Key.open(change.key, Mode.Write) !== Kind.None;
      if (change.sections.length) {
        const end = change.onlyExtends ? max(change.end, Key.expiry()) : change.end;
        writer.save(change.key, change.sections, this.seals, end === NEVER ? NO_EXPIRY : end);
      } else if (exists) deleteKey(change.key);
    }
    writer.finish(event);
  }
}
