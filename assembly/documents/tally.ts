import { sumOverflows } from "../abi/numbers";
import { Reached } from "../engine/dialects/query/reach";
import { spend } from "../json/budget";
import { compareNumbers, Order } from "../json/compare";
import { Type, Value } from "../json/value";

/** A tally has the totals of the numbers at a path. `least` and `greatest` are parts of the documents. */
export class Tally {
  numbers: i32 = 0;
  least: Value | null = null;
  greatest: Value | null = null;
  /** Integers are summed apart, exactly, while they fit. */
  private whole: i64 = 0;
  private rest: f64 = 0;

  /** Takes each number that a query on the path would test. It returns false if the sum is now too large for a double. */
  add(document: Value, path: Value): bool {
    const values = Reached.in(document, path).values;
    for (let i = 0; i < values.length; i++) {
      const value = values.item(i);
      if (value.is(Type.Array)) {
        spend(value.length);
        for (let at = 0; at < value.length; at++) this.count(value.item(at));
      } else this.count(value);
    }
    return isFinite(this.rest);
  }

  private count(value: Value): void {
    if (!value.isNumber) return;
    if (value.is(Type.Integer) && !sumOverflows(this.whole, value.asInteger)) this.whole += value.asInteger;
    else this.rest += value.asFloat;
    if (!this.numbers || compareNumbers(value, this.least as Value) === Order.Less) this.least = value;
    if (!this.numbers || compareNumbers(value, this.greatest as Value) === Order.Greater) this.greatest = value;
    this.numbers++;
  }

  get sum(): Value {
    return this.rest ? Value.float(<f64>this.whole + this.rest) : Value.integer(this.whole);
  }
}
