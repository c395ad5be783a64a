export type { Cipher } from "./envelope.js";
export { createSecrets, type ProjectOptions, type ProjectSecrets, type TokenOptions } from "./project.js";
export { createStore, type Namespace, type Rotation, type Store, type StoreOptions } from "./store.js";
export { generateKey, type Keys } from "./strength.js";
export type { TokenInfo } from "./tokens.js";
export type { FillOptions, Secrets, Version } from "./values.js";
