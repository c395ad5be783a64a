import { Kind } from "../redis/key";
import { Access, declareType, Family, Spec } from "../redis/spec";
import { block, choice, double, key, oneOf, text } from "../redis/spec-arguments";
import { decr, incr, info, mpeek, peek } from "./commands";
import { OLD_FIELDS } from "./format";
import { mtake, take } from "./limiter";
import { adoptStored, checkStored, restore, upgradeStored } from "./store";

function updates(spec: Spec): Spec {
  return spec.writes().category("write").fast();
}

export function declareCounters(): void {
  const dc = new Family("DC", "counter");
  const rate = double("rate").after("DEGRADE_RATE");
  const interval = text("interval").after("INTERVAL");
  const decay = choice("DECAY", ["STEP", "SMOOTH"]);

  updates(dc.command("INCR", incr, "Adds to a counter, making it if needed, and returns its value."))
    .keys(Access.ReadUpdate)
    .args([
      key(),
      double("amount").after("AMOUNT"),
      oneOf("shape", [block("linear", [rate, interval, decay]), text("half-life").after("HALFLIFE")]),
    ])
    .namesMissingKeywords()
    .register();
  dc.command("DECR", decr, "Subtracts from a counter, down to zero, and returns its value or null.")
    .removes()
    .category("write")
    .fast()
    .keys(Access.ReadUpdate)
    .args([key(), double("amount").optional()])
    .register();
  dc.command("PEEK", peek, "Returns a counter's value, or null.")
    .reads()
    .fast()
    .keys(Access.Read)
    .args([key()])
    .register();
  dc.command("MPEEK", mpeek, "Returns the values of several counters at one moment.")
    .reads()
    .fast()
    .costs("O(N) for N keys")
    .keys(Access.Read, 1, 1)
    .args([key().repeated()])
    .register();
  dc.command("INFO", info, "Returns a counter's value and settings, or null.")
    .reads()
    .fast()
    .keys(Access.Read)
    .args([key()])
    .register();
  updates(
    dc.command(
      "TAKE",
      take,
      "Adds the amount only if it fits. Returns allowed, remaining, retry-after and time until empty.",
    ),
  )
    .keys(Access.ReadUpdate)
    .args([
      key(),
      double("capacity").after("CAPACITY"),
      rate,
      interval,
      double("amount").after("AMOUNT").optional(),
      decay,
    ])
    .namesMissingKeywords()
    .register();
  updates(
    dc.command(
      "MTAKE",
      mtake,
      "Takes from all of the keys or none. Returns allowed, retry-after and the keys that refused.",
    ),
  )
    .costs("O(N) for N keys")
    .keys(Access.ReadUpdate, 2, 4)
    .args([double("amount"), block("limit", [key(), double("capacity"), double("rate"), text("interval")]).repeated()])
    .register();
  updates(dc.command("RESTORE", restore, "Sets a counter's stored state. Replication and the AOF use it."))
    .category("dangerous")
    .keys(Access.Overwrite)
    .args([key(), text("state")])
    .register();

  // The name is the degrading-counter module's, so that its files load as they are.
  declareType(Kind.Counter, "DeGrad-TB", "DC.RESTORE", checkStored, false, OLD_FIELDS, upgradeStored, adoptStored);
}
