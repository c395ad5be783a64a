import { createRequire } from "node:module";
import { ValidationError } from "./errors.js";

/** It is an optional peer, so it is loaded only by what needs it. */
export function loadLmdb(user: string): typeof import("lmdb") {
  try {
    return createRequire(import.meta.url)("lmdb");
  } catch (cause) {
    throw new ValidationError(`${user} needs the package lmdb; run npm install lmdb`, { cause });
  }
}
