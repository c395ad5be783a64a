import { ValidationError } from "./errors.js";

export function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end in LF. */
export function decodeText(bytes: Uint8Array, name: string, { lenient = false, keepLineEndings = false } = {}): string {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: !lenient }).decode(bytes);
    return keepLineEndings ? text : text.replace(/\r\n?/g, "\n");
  } catch {
    throw new ValidationError(`${name} is neither UTF-8 nor UTF-16; save it as UTF-8`);
  }
}
