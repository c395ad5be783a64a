// `drains: 10/1s` is a level that falls by an amount in a time.

import { Bytes, isDigit } from "../../../abi/bytes";
import { parseDecimal } from "../../../abi/numbers";
import { Type } from "../../../json/value";
import { Shape } from "../../../values/decay";
import { DocumentNode } from "../../document/node";
import { NOTHING } from "../encoding";
import { FeaturePlan } from "../plan";
import { declareHorizon } from "./horizon";
import { FallingHorizon } from "./level";

class Drains extends FallingHorizon {
  name: string = "drains";
  code: u32 = 2;
  shape: Shape = Shape.Smooth;
  example: string = "10/1s";
  meaning: string = "A level that falls smoothly, as a [counter](counters.md) with `DECAY SMOOTH` does";
  schema: string =
    '{"type":"string","pattern":"^[^/]+/[0-9]*([mM][sS]|[sS]|[sS][eE][cC]|[mM]|[mM][iI][nN]|[hH]|[dD])$","examples":["10/1s"]}';
  typeScript: string = "Rate";

  /** The time may be a bare unit, as in `10/s`. */
  read(feature: FeaturePlan, node: DocumentNode): void {
    const text = node.value.is(Type.String) ? node.text() : NOTHING;
    const slash = text.indexOf(Bytes.of("/"));
    feature.rate = slash > 0 ? parseDecimal(text.start, slash) : NaN;
    if (!(feature.rate > 0 && isFinite(feature.rate)))
      node.reject("it must be an amount above zero and a duration, as in 10/1s");
    const span = text.slice(slash + 1, text.length);
    feature.span = node.duration(span.length && !isDigit(span.at(0)) ? Bytes.of(`1${span.toString()}`) : span);
  }
}

declareHorizon(new Drains());
