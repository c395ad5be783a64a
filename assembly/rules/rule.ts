// A stored rule and its bytes; docs/formats.md gives the layout.

import { allocate, conceal } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { fail } from "../abi/call";
import { THE_RULE } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { cipher_open_bare } from "../abi/imports/crypto";
import {
  failDecryption,
  failToOpen,
  hasKey,
  headerOf,
  NO_KEY,
  OVERHEAD,
  Purpose,
  seal,
  tryOpen,
} from "../crypto/envelope";
import { MAX_RULE_SIZE } from "../engine/compile";
import { Dialect } from "../engine/program";
import { isDialect } from "../engine/registry";

const VERSION: u8 = 1;
const HEADER_SIZE = 11;
/** A sealed rule repeats the version, dialect and flags, so that it means the same wherever it is sent. */
const PREAMBLE_SIZE = 3;

export const MAX_SEALED_SIZE = OVERHEAD + PREAMBLE_SIZE + MAX_RULE_SIZE;

const enum Flag {
  Strict = 1,
  Locked = 2,
  Confidential = 4,
}

function isKnown(head: Bytes, flags: i32): bool {
  return head.at(0) === VERSION && isDialect(head.at(1)) && !(head.at(2) & ~flags);
}

/** A rule as it is stored: its text or envelope, with its dialect, flags and version. */
@unmanaged
export class Rule {
  /** Counts the times that it has been put. */
  version: i64 = 0;
  dialect: Dialect = Dialect.Unstated;
  /** The text or, if the rule is confidential, its envelope. It may be on loan from the open key. */
  body: HostBytes = HostBytes.at(0);
  /** The nonce of a confidential rule in the earlier module's format, whose body is bare ciphertext. Any other has none. */
  nonce: HostBytes | null = null;
  strict: bool = false;
  locked: bool = false;
  confidential: bool = false;
  /** Whether it was read from the earlier module's hash, which anyone who may run HSET can write. */
  isHash: bool = false;

  static of(body: HostBytes, dialect: Dialect, flags: i32 = 0): Rule {
    const rule = changetype<Rule>(allocate(offsetof<Rule>()));
    rule.version = 1;
    rule.dialect = dialect;
    rule.body = body;
    rule.nonce = null;
    rule.strict = (flags & Flag.Strict) !== 0;
    rule.locked = (flags & Flag.Locked) !== 0;
    rule.confidential = (flags & Flag.Confidential) !== 0;
    rule.isHash = false;
    return rule;
  }

  static decode(stored: HostBytes): Rule {
    const head = stored.head(HEADER_SIZE);
    const rule = Rule.of(stored.after(HEADER_SIZE), head.at(1), head.at(2));
    rule.version = head.get<i64>(3);
    return rule;
  }

  /** The text is checked when it is compiled, so that a server with no key loads a confidential rule too. */
  static isValid(stored: HostBytes): bool {
    const head = stored.head(HEADER_SIZE + 1);
    if (head.length <= HEADER_SIZE || !isKnown(head, Flag.Strict | Flag.Locked | Flag.Confidential)) return false;
    const rule = Rule.decode(stored);
    const size = rule.body.length;
    if (rule.version < 1 || rule.version >= 1 << 53) return false;
    return rule.confidential
      ? size > OVERHEAD + PREAMBLE_SIZE && size <= MAX_SEALED_SIZE && headerOf(rule.body) !== 0
      : size <= MAX_RULE_SIZE;
  }

  /** Whether it could have been written by someone who may not put rules. */
  get isForgeable(): bool {
    return this.isHash && !this.confidential;
  }

  private header(size: i32, flags: i32): Bytes {
    const head = Bytes.allocate(size);
    head.set<u8>(0, VERSION);
    head.set<u8>(1, <u8>this.dialect);
    head.set<u8>(2, <u8>(flags | (this.strict ? Flag.Strict : 0)));
    return head;
  }

  encode(): HostBytes {
    if (this.nonce) this.reseal();
    const head = this.header(
      HEADER_SIZE,
      (this.locked ? Flag.Locked : 0) | (this.confidential ? Flag.Confidential : 0),
    );
    head.set<i64>(3, this.version);
    return HostBytes.from(head).concat(this.body);
  }

  /** Makes the rule confidential, with this text. */
  seal(source: HostBytes): void {
    conceal();
    this.body = seal(HostBytes.from(this.header(PREAMBLE_SIZE, 0)).concat(source), Purpose.Rule);
    this.nonce = null;
    this.confidential = true;
  }

  reseal(): void {
    this.seal(this.source());
  }

  /** Returns the rule's text. Opening a sealed one also sets the dialect and strictness that it was sealed with. */
  source(): HostBytes {
    if (!this.confidential) return this.body;
    const nonce = this.nonce;
    if (nonce) {
      const opened = HostBytes.orNull(cipher_open_bare(this.body.handle, nonce.handle));
      if (!opened)
        failDecryption(THE_RULE, hasKey() ? "it is in the old format, and no key in the keyring opens it" : NO_KEY);
      return opened as HostBytes;
    }
    const header = headerOf(this.body);
    const opened = tryOpen(this.body, header, Purpose.Rule);
    if (!opened) failToOpen(THE_RULE, header, "it is damaged, or is no sealed rule");
    conceal();
    const preamble = (opened as HostBytes).head(PREAMBLE_SIZE);
    if (preamble.length < PREAMBLE_SIZE || !isKnown(preamble, Flag.Strict)) fail("a newer Weir sealed this rule");
    this.dialect = preamble.at(1);
    this.strict = preamble.at(2) !== 0;
    return (opened as HostBytes).after(PREAMBLE_SIZE);
  }
}
