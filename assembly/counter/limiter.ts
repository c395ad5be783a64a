// DC.TAKE and DC.MTAKE: a counter as a bucket that fills with use and drains with time.

import { fail, failLimit } from "../abi/call";
import * as host from "../abi/host";
import { Text } from "../abi/text";
import { Args } from "../redis/args";
import { Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { addTo } from "./commands";
import { Counter, EPSILON, Shape, waitUntil } from "./decay";
import { Options, readInterval } from "./options";
import { loadCounter, saveCounter, saveOpenCounter } from "./store";

const MAX_KEYS = 64;
/** About two units in the last place of a double. */
const ROUNDING = 4e-16;

/** Snaps to millionths where only rounding error is in the way, so that sums of decimals never drift. */
function tidy(value: f64, scale: f64): f64 {
  const snapped = nearest(value * 1e6) / 1e6;
  return scale < 1e9 && abs(snapped - value) <= scale * ROUNDING ? snapped : value;
}

@unmanaged
class Bucket {
  /** 0 if the amount fits now, and -1 if it never will. */
  retryAfter: i64 = 0;
  /** A refusal stores changed settings too, or its retry-after would not hold. */
  needsSaving: bool = false;

  constructor(
    public key: Text,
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
    const slack = min(min(amount, 1) / 1000, EPSILON + this.capacity * ROUNDING);
    const room = this.capacity - amount + slack;
    if (room < 0) this.retryAfter = -1;
    else if (this.counter.level > room) this.retryAfter = waitUntil(this.counter.timeToReach(room), now);
  }

  fill(amount: f64): void {
    const counter = this.counter;
    addTo(counter, amount, "AMOUNT");
    counter.level = tidy(counter.level, counter.level);
    if (amount > 0 && counter.level > EPSILON) this.needsSaving = true;
  }
}

export function take(args: Args): void {
  const key = args.next();
  const options = new Options(args, true);
  if (isNaN(options.capacity)) fail("CAPACITY is missing");
  const amount = isNaN(options.amount) ? 1.0 : options.amount;
  const now = host.clock_now();
  const bucket = new Bucket(key, options.capacity, options.counter(now));
  bucket.check(amount, false, now);
  if (bucket.retryAfter === 0) bucket.fill(amount);
  const counter = bucket.counter;
  if (bucket.needsSaving) saveOpenCounter(key, counter, "dc.take");

  Reply.array(4);
  Reply.flag(bucket.retryAfter === 0);
  Reply.double(max(tidy(bucket.capacity - counter.level, bucket.capacity), 0));
  Reply.integer(bucket.retryAfter);
  Reply.integer(counter.level ? waitUntil(counter.timeToReach(0), now) : 0);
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
  const now = host.clock_now();
  const buckets = readBuckets(args, now);
  const refused: (Text | null)[] = [];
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
    if (buckets[i].needsSaving) saveCounter(buckets[i].key, buckets[i].counter, "dc.take");

  Reply.array(3);
  Reply.flag(!refused.length);
  Reply.integer(retryAfter);
  Reply.texts(refused);
}
