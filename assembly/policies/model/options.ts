import { Compilation } from "../../engine/compilation";
import { DocumentNode } from "../document/node";
import { FeaturePlan } from "./plan";

/** A member of a feature that only some kinds or horizons have, such as `cap`. */
export abstract class FeatureOption {
  name: string = "";
  /** The manual, the schema and the package's types say this of it. */
  meaning: string = "";
  /** Its JSON Schema, as JSON text. */
  schema: string = "";
  typeScript: string = "";

  /** `node` is the member, or null if the feature leaves it out. */
  abstract read(feature: FeaturePlan, node: DocumentNode | null, job: Compilation): void;
}

/** Returns each option that any of these kinds or horizons has, once. */
export function optionsOf<T>(declared: T[]): FeatureOption[] {
  const all: FeatureOption[] = [];
  for (let i = 0; i < declared.length; i++) {
    const options = declared[i].options;
    for (let j = 0; j < options.length; j++) if (!all.includes(options[j])) all.push(options[j]);
  }
  return all;
}
