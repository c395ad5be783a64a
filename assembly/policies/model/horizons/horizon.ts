// A horizon says for how long a feature remembers. To add one, declare it in a file here, and list that in index.ts.

import { Bytes } from "../../../abi/bytes";
import { DocumentNode } from "../../document/node";
import { TIME_SIZE, withTime } from "../encoding";
import { FeatureOption } from "../options";
import { FeaturePlan } from "../plan";
import { HORIZON_CODES, horizonCodeIn, tagOf } from "../tags";

/** It reads its own member of a feature, and holds the state of a count or a sum. A state starts with a time. */
export abstract class Horizon {
  /** The member of a feature that chooses it. */
  name: string = "";
  /** Its number in stored sections: see tags.ts. */
  code: u32 = 0;
  options: FeatureOption[] = [];
  /** Whether a total of whole amounts stays whole. */
  keepsWhole: bool = false;

  /** The manual, the schema and the package's types are made from the rest. */
  example: string = "";
  meaning: string = "";
  /** Its JSON Schema, as JSON text. */
  schema: string = '{"allOf":[{"$ref":"#/definitions/duration"}]}';
  typeScript: string = "Span";
  storedAs: string = "";
  mostBytes: string = "";

  read(feature: FeaturePlan, node: DocumentNode): void {
    feature.span = node.duration();
  }

  /** It is given bytes that may be damaged, and are at least a time long. */
  abstract isValid(state: Bytes): bool;

  /** Returns the time from which a state that is not empty no longer matters. */
  abstract end(feature: FeaturePlan, state: Bytes): i64;

  abstract total(feature: FeaturePlan, state: Bytes, now: i64): f64;

  abstract add(feature: FeaturePlan, state: Bytes, amount: f64, now: i64): Bytes;

  /** Takes an amount off a state that is not empty, down to zero. */
  abstract take(feature: FeaturePlan, state: Bytes, amount: f64, now: i64): Bytes;

  /** Returns the time from which `amount` more is within the limit. The amount alone must be. */
  abstract timeToFit(feature: FeaturePlan, state: Bytes, amount: f64, limit: f64): i64;

  /** Returns a state that starts with a later time, with every such time made this one. */
  notLaterThan(_feature: FeaturePlan, state: Bytes, time: i64): Bytes {
    return withTime(time, state.slice(TIME_SIZE, state.length));
  }
}

/** They are in the order in which messages and the manual list them. */
export const HORIZONS: Horizon[] = [];

const BY_CODE = memory.data(4 * HORIZON_CODES);

/** Returns null for a tag that a newer Weir wrote. */
export function horizonIn(tag: u32): Horizon | null {
  return load<Horizon | null>(4 * horizonCodeIn(tag), BY_CODE);
}

export function horizonFor(feature: FeaturePlan): Horizon {
  return changetype<Horizon>(horizonIn(feature.tag));
}

/** A code that is taken or too large stops the guest from starting, and so fails the build. */
export function declareHorizon(horizon: Horizon): void {
  if (horizon.code >= <u32>HORIZON_CODES || horizonIn(tagOf(0, horizon.code))) unreachable();
  store<Horizon>(4 * horizon.code, horizon, BY_CODE);
  HORIZONS.push(horizon);
}
