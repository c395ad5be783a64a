export type { Rotation } from "../secrets/reseal.js";
export type { CounterKey, PasswordKey, ValueKey } from "./handles.js";
export { counter, type Declared, group, type Lifetime, password, secret, type ValueOptions, value } from "./schema.js";
export { type Bound, type Description, defineKeys, type Names, type Schema, type SchemaOptions } from "./tree.js";
