// `each: day` is a total that starts again with each period of a time zone.

import { Bytes } from "../../../abi/bytes";
import { Compilation } from "../../../engine/compilation";
import { Period, periodAt } from "../../../values/periods";
import { zoneExists } from "../../../values/zones";
import { DocumentNode } from "../../document/node";
import { minus, plus } from "../amounts";
import { timeAt } from "../encoding";
import { FeatureOption } from "../options";
import { addText, FeaturePlan } from "../plan";
import { declareHorizon } from "./horizon";
import { LevelHorizon, levelOf, withLevel } from "./level";

/** These two lists are in step. */
const NAMES = "minute hour day week month year";
const PERIODS: StaticArray<Period> = [Period.Minute, Period.Hour, Period.Day, Period.Week, Period.Month, Period.Year];

class Zone extends FeatureOption {
  name: string = "zone";
  meaning: string = "an IANA time zone, such as `Europe/Oslo`. The default is UTC";
  schema: string = '{"type":"string","default":"UTC"}';
  typeScript: string = "string";

  read(feature: FeaturePlan, node: DocumentNode | null, job: Compilation): void {
    if (node && !zoneExists(node.text()))
      node.reject(`unknown time zone${node.naming(node.text(), [])}; use an IANA name, such as Europe/Oslo`);
    feature.zone = addText(job, node ? node.text() : Bytes.of("UTC"));
  }
}

class Each extends LevelHorizon {
  name: string = "each";
  code: u32 = 1;
  options: FeatureOption[] = [new Zone()];
  keepsWhole: bool = true;
  example: string = "day";
  meaning: string = "Since the start of this `minute`, `hour`, `day`, `week` (from Monday), `month` or `year`";
  schema: string = `{"enum":["${NAMES.replaceAll(" ", '","')}"]}`;
  typeScript: string = `"${NAMES.replaceAll(" ", '" | "')}"`;

  read(feature: FeaturePlan, node: DocumentNode): void {
    feature.period = PERIODS[node.choice(node.text(), NAMES, "period")];
  }

  end(feature: FeaturePlan, state: Bytes): i64 {
    return periodAt(feature.period, feature.policy.text(feature.zone), timeAt(state.start)).end;
  }

  total(feature: FeaturePlan, state: Bytes, now: i64): f64 {
    return state.length && (now <= timeAt(state.start) || now < this.end(feature, state)) ? levelOf(state) : 0;
  }

  add(feature: FeaturePlan, state: Bytes, amount: f64, now: i64): Bytes {
    return withLevel(state, plus(feature, this.total(feature, state, now), amount), now);
  }

  take(feature: FeaturePlan, state: Bytes, amount: f64, now: i64): Bytes {
    return withLevel(state, minus(this.total(feature, state, now), amount), now);
  }

  timeToFit(feature: FeaturePlan, state: Bytes, amount: f64, limit: f64): i64 {
    return plus(feature, levelOf(state), amount) > limit ? this.end(feature, state) : 0;
  }
}

declareHorizon(new Each());
