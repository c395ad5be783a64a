export { counter, group, password, secret, value } from "./schema.js";
export { defineKeys } from "./tree.js";
