import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { clock_now } from "../abi/imports/core";
import { Args } from "../redis/args";
import { Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { Counter, EPSILON, Shape } from "../values/decay";
import { Options } from "./options";
import { loadCounter, openKeyEnd, saveCounter, saveOpenCounter } from "./store";

export function addTo(counter: Counter, amount: f64, name: string): void {
  const sum = counter.level + amount;
  if (!isFinite(sum)) fail(`${name} would overflow the counter`);
  counter.level = sum > EPSILON ? sum : 0;
}

function change(key: HostBytes, counter: Counter, amount: f64, name: string, event: string): void {
  inline.always(addTo(counter, amount, name));
  if (counter.level) saveOpenCounter(key, counter, event);
  else saveCounter(key, counter, event);
  Reply.double(counter.level);
}

export function incr(args: Args): void {
  const key = args.next();
  inline.always(Options.read(args, false));
  const now = clock_now();
  const live = loadCounter(key, Mode.Write, now);
  const counter = live ? live : Options.counter(now);
  inline.always(change(key, counter, Options.amount, "AMOUNT", "dc.incr"));
}

export function decr(args: Args): void {
  args.requireCount(args.remaining <= 2);
  const key = args.next();
  const amount = args.remaining ? args.number("amount") : 1.0;
  const counter = loadCounter(key, Mode.Write, clock_now());
  if (counter) change(key, counter, -amount, "amount", "dc.decr");
  else Reply.nil();
}

function replyValue(counter: Counter | null): void {
  if (counter) Reply.double(counter.level);
  else Reply.nil();
}

export function peek(args: Args): void {
  replyValue(loadCounter(args.next(), Mode.Read, clock_now()));
}

export function mpeek(args: Args): void {
  const now = clock_now();
  const counters = new Array<Counter | null>(args.remaining);
  for (let i = 0; i < counters.length; i++) counters[i] = loadCounter(args.next(), Mode.Read, now);
  Reply.array(counters.length);
  for (let i = 0; i < counters.length; i++) replyValue(counters[i]);
}

export function info(args: Args): void {
  const now = clock_now();
  const counter = loadCounter(args.next(), Mode.Read, now);
  if (!counter) {
    Reply.nil();
    return;
  }
  Reply.map(5);
  Reply.label("value");
  Reply.double(counter.level);
  Reply.label("decay");
  Reply.label(counter.shape === Shape.Step ? "step" : counter.shape === Shape.Smooth ? "smooth" : "halflife");
  Reply.label("degrade_rate");
  Reply.double(counter.rate);
  Reply.label("interval_ms");
  Reply.integer(counter.interval);
  Reply.label("empty_in_ms");
  Reply.integer(counter.waitFor(0, openKeyEnd(), now));
}
