// What one shard hands to another through the client, as base64. A sealed message opens only for the same policy, event,
// input and ticket, so a client can neither read it nor feed it to a policy of its own.

import { conceal } from "../../abi/arena";
import { decodeBase64, encodeBase64 } from "../../abi/base64";
import { Bytes } from "../../abi/bytes";
import { fail, failLimit } from "../../abi/call";
import { HostBytes } from "../../abi/host-bytes";
import { Writer } from "../../abi/writer";
import { failToOpen, headerOf, Purpose, seal, tryOpen } from "../../crypto/envelope";
import { spendBytes } from "../../json/budget";
import { writeChunk } from "../../policies/model/encoding";
import { Event } from "../../policies/state/event";
import { bodyOf, isSealed, isWrapped, wrap } from "./stored";

const MAX_SIZE = 8 << 20;
/** It starts an outcome that the log's slot needs too. That slot is spared the others, or it would see every event. */
export const FOR_LOG = Bytes.of("log:");

/** Packs and unpacks the views and outcomes of one event. */
@unmanaged
export class RoundMessages {
  constructor(
    private name: HostBytes,
    private source: HostBytes,
    private event: Event,
    private ticket: HostBytes,
  ) {}

  private binding(keyword: string): HostBytes {
    const out = new Writer(256);
    out.ascii(keyword);
    out.byte(this.event.number);
    writeChunk(out, this.name.read());
    writeChunk(out, this.ticket.read());
    spendBytes(<i32>(this.event.text.length + this.source.length) >> 2);
    return HostBytes.from(out.bytes()).concat(this.event.text);
  }

  /** Returns a message that is to be given back after `keyword`. */
  pack(keyword: string, contents: Bytes, hasSecrets: bool): Bytes {
    if (contents.length > MAX_SIZE - 64) failLimit("what one shard shows of an event's subjects is at most 8 MiB");
    const seals = hasSecrets || this.event.policy.isConfidential;
    const body = seals
      ? seal(HostBytes.from(contents), Purpose.Parcel, this.source, this.binding(keyword)).read()
      : contents;
    return encodeBase64(wrap(body, seals));
  }

  unpack(keyword: string, message: HostBytes): Bytes {
    const whole = message.head(2 * MAX_SIZE + 1);
    const text = keyword === "OUTCOME" && whole.startsWith(FOR_LOG) ? whole.slice(FOR_LOG.length, whole.length) : whole;
    const decoded = whole.length <= 2 * MAX_SIZE ? decodeBase64(text) : null;
    if (!decoded || !isWrapped(decoded) || (this.event.policy.isConfidential && !isSealed(decoded)))
      failMessage(keyword);
    const value = decoded as Bytes;
    spendBytes(value.length);
    if (!isSealed(value)) return bodyOf(value);
    const envelope = HostBytes.from(bodyOf(value));
    const header = headerOf(envelope);
    const plain = tryOpen(envelope, header, Purpose.Parcel, this.source, this.binding(keyword));
    if (!plain) failToOpen(`the ${keyword}`, header, "it is damaged, or is for another policy, event, input or ticket");
    conceal();
    return (plain as HostBytes).read();
  }
}

export function failMessage(keyword: string): void {
  fail(`the ${keyword} is damaged, or a newer Weir wrote it`);
}
