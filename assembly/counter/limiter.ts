// DC.TAKE and DC.MTAKE: a counter as a bucket that fills with use and drains with time.

import { fail, failLimit } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { clock_now } from "../abi/imports/core";
import { Args } from "../redis/args";
import { Carrier, requireCarrier } from "../redis/command";
import { Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { Counter, Shape } from "../values/decay";
import { charge, roomFor, tidy } from "../values/levels";
import { Options, readInterval } from "./options";
import { loadCounter, openKeyEnd, saveCounter, saveOpenCounter } from "./store";

const MAX_KEYS = 64;

@unmanaged
class Bucket {
  /** It is 0 if the amount fits now, and -1 if it never will. */
  retryAfter: i64 = 0;
  /** A refusal stores changed settings too, or its retry-after would not hold. */
  needsSaving: bool = false;

  constructor(
    public key: HostBytes,
    public capacity: f64,
    public counter: Counter,
  ) {}

  /** `counter` starts as the settings, and becomes the live counter if there is one. */
  check(amount: f64, keepsSmooth: bool, now: i64): void {
    const live = loadCounter(this.key, Mode.Write, now);
    if (live) {
      if (keepsSmooth && live.shape === Shape.Smooth) this.counter.shape = Shape.Smooth;
      this.needsSaving = live.adopt(this.counter, now);
      this.counter = live;
    }
    const room = roomFor(amount, this.capacity);
    if (room < 0) this.retryAfter = -1;
    // At least 1, as a script can still see a key that is past its expiry. Unsigned, so that never stays.
    else if (this.counter.level > room) this.retryAfter = max<u64>(this.waitFor(room, now), 1);
  }

  /** Unless it needs saving, the key must still be open. */
  @inline
  waitFor(level: f64, now: i64): i64 {
    return this.counter.waitFor(level, this.needsSaving ? this.counter.deadline : openKeyEnd(), now);
  }

  @inline
  fill(amount: f64): void {
    charge(this.counter, amount, "AMOUNT");
    if (amount > 0) this.needsSaving = true;
  }
}

export function take(args: Args): void {
  const key = args.next();
  inline.always(Options.read(args, true));
  const amount = isNaN(Options.amount) ? 1.0 : Options.amount;
  const now = clock_now();
  const bucket = new Bucket(key, Options.capacity, Options.counter(now));
  bucket.check(amount, false, now);
  if (bucket.retryAfter === 0) bucket.fill(amount);
  const counter = bucket.counter;
  if (bucket.needsSaving) {
    if (counter.level) saveOpenCounter(key, counter, "dc.take");
    else saveCounter(key, counter, "dc.take");
  }

  Reply.array(4);
  Reply.flag(bucket.retryAfter === 0);
  Reply.double(max(tidy(bucket.capacity - counter.level, bucket.capacity), 0));
  Reply.integer(bucket.retryAfter);
  Reply.integer(counter.level ? bucket.waitFor(0, now) : 0);
}

function readBuckets(args: Args, now: i64): Bucket[] {
  if (args.remaining % 4) fail("each key needs a capacity, a rate and an interval");
  if (args.remaining > 4 * MAX_KEYS) failLimit(`DC.MTAKE takes at most ${MAX_KEYS} keys`);
  const buckets = new Array<Bucket>(args.remaining / 4);
  for (let i = 0; i < buckets.length; i++) {
    const key = args.next();
    for (let j = 0; j < i; j++) if (buckets[j].key.equals(key)) fail(`key ${key.quoted()} is given twice`);
    const capacity = args.nonNegative("capacity");
    const rate = args.number("rate");
    buckets[i] = new Bucket(key, capacity, Counter.create(Shape.Step, rate, readInterval(args, "interval"), now));
  }
  return buckets;
}

export function mtake(args: Args): void {
  args.preload();
  const amount = args.nonNegative("amount");
  const now = clock_now();
  const buckets = readBuckets(args, now);
  const refused: (HostBytes | null)[] = [];
  let retryAfter: i64 = 0;
  for (let i = 0; i < buckets.length; i++) {
    const bucket = buckets[i];
    bucket.check(amount, true, now);
    if (bucket.retryAfter) refused.push(bucket.key);
    // Unsigned, so that never is the longest.
    retryAfter = max<u64>(retryAfter, bucket.retryAfter);
  }
  if (!refused.length) for (let i = 0; i < buckets.length; i++) buckets[i].fill(amount);
  for (let i = 0; i < buckets.length; i++)
    if (buckets[i].needsSaving && !buckets[i].counter.level) requireCarrier(Carrier.Del);
  for (let i = 0; i < buckets.length; i++)
    if (buckets[i].needsSaving) saveCounter(buckets[i].key, buckets[i].counter, "dc.take");

  Reply.array(3);
  Reply.flag(!refused.length);
  Reply.integer(retryAfter);
  Reply.texts(refused);
}
