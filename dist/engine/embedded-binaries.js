import { inflateRawSync } from "node:zlib";
import { DEFLATED } from "./embedded-wasm.js";

export function wasm(name) {
  return inflateRawSync(Buffer.from(DEFLATED[name], "base64"));
}

export function addon() {
  return undefined;
}
