export { createSecrets } from "./project.js";
export { createStore } from "./store.js";
export { generateKey } from "./strength.js";
