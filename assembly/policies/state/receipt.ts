// What is kept of a call that had an ID, so that a repeat gets the same answer. It is stored as a subject is, with one section.

import { Bytes } from "../../abi/bytes";
import { ID_REUSED } from "../../abi/errors";
import { Writer } from "../../abi/writer";
import { print } from "../../json/print";
import { digest, Hashed } from "../model/digest";
import { Cursor, writeTime } from "../model/encoding";
import { Answer } from "./answer";
import { Event } from "./event";
import { isReceipt, Tag, writeSection } from "./sections";

const RECEIPT_LIFE: i64 = 600_000;

function callDigest(event: Event, input: Bytes): u64 {
  const out = new Writer();
  out.put<u64>(digest(Hashed.Call, input));
  out.append(event.policy.eventName(event.number).bytes);
  return digest(Hashed.Call, out.bytes());
}

/** A repeat may spell its input another way, or come after an edit has changed the fields, but not both. */
function byFields(event: Event): u64 {
  return callDigest(event, print(event.fields(false)));
}

function byText(event: Event): u64 {
  return callDigest(event, event.text.read());
}

/** The answer to a call with an ID, and what tells a repeat of that call from another. */
@unmanaged
export class Receipt {
  /** With these three, a repeat on a cluster settles what the first call left reserved. */
  sourceHash: u64 = 0;
  ticket: u64 = 0;
  rule: i32 = -1;
  /** A brief receipt lasts only for its answer's wait, so that a caller who has waited gets a new verdict. */
  private isBrief: bool = false;
  private time: i64 = 0;
  private fields: u64 = 0;
  private text: u64 = 0;

  constructor(public answer: Answer) {}

  /** An event that `isRecorded` anywhere must not be decided again, or it would count twice. */
  static of(event: Event, answer: Answer, rule: i32, ticket: u64, isRecorded: bool): Receipt {
    const receipt = new Receipt(answer);
    receipt.isBrief = !isRecorded && answer.wait > 0 && answer.wait < RECEIPT_LIFE;
    receipt.time = event.now;
    receipt.fields = byFields(event);
    receipt.text = byText(event);
    receipt.sourceHash = event.policy.sourceHash;
    receipt.ticket = ticket;
    receipt.rule = rule;
    return receipt;
  }

  /** Returns null if it is damaged. */
  static decode(sections: Bytes): Receipt | null {
    const outer = Cursor.over(sections);
    const id = outer.next<u32>();
    const tag = <u32>outer.next<u8>();
    if (id || !isReceipt(tag)) return null;
    const cursor = Cursor.over(outer.chunk());
    const receipt = new Receipt(new Answer());
    receipt.isBrief = tag === Tag.BriefReceipt;
    receipt.time = cursor.time();
    receipt.fields = cursor.next<u64>();
    receipt.text = cursor.next<u64>();
    receipt.sourceHash = cursor.next<u64>();
    receipt.ticket = cursor.next<u64>();
    receipt.rule = cursor.next<i16>();
    const answer = outer.at === outer.end ? Answer.decode(cursor) : null;
    if (answer) receipt.answer = answer;
    return answer && !cursor.hasMore && receipt.rule >= -1 && answer.wait >= -1 ? receipt : null;
  }

  encode(out: Writer): void {
    const state = new Writer(128);
    writeTime(state, this.time);
    state.put<u64>(this.fields);
    state.put<u64>(this.text);
    state.put<u64>(this.sourceHash);
    state.put<u64>(this.ticket);
    state.put<i16>(<i16>this.rule);
    this.answer.encode(state);
    writeSection(out, 0, this.isBrief ? Tag.BriefReceipt : Tag.Receipt, state.bytes());
  }

  get end(): i64 {
    return this.time + (this.isBrief ? min(this.answer.wait, RECEIPT_LIFE) : RECEIPT_LIFE);
  }

  /** Returns the answer for a repeat that comes before the `end`, and refuses any other event. */
  replay(event: Event): Answer {
    if (this.text !== byText(event) && this.fields !== byFields(event)) ID_REUSED.fail();
    if (this.isBrief) this.answer.wait = this.end - max(event.now, this.time);
    return this.answer;
  }
}
