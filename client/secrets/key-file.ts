// This file reads a key file as the module does, by the rules in docs/formats.md. No error quotes the file.

import { ValidationError } from "../core/errors.js";
import { decodeText } from "../core/text.js";

export const KEY_SIZE = 32;

export function decodeKey(word: string): Buffer | undefined {
  if (/^[0-9a-f]{64}$/i.test(word)) return Buffer.from(word, "hex");
  return /^[\w+/-]{42}[AEIMQUYcgkosw048]=?$/.test(word) ? Buffer.from(word, "base64") : undefined;
}

function isRawKey(bytes: Buffer): boolean {
  const text = bytes.toString("latin1");
  return bytes.length === KEY_SIZE && (/[^\t-\r -~]/.test(text) || !/^#|[\r\n]|^[0-9a-f]+$/i.test(text));
}

/** Returns the keys in the text or bytes of a key file, with the sealing key first. */
export function parseKeys(contents: string | Uint8Array): Buffer[] {
  const bytes = Buffer.from(contents);
  if (isRawKey(bytes)) return [bytes];
  const text = decodeText(bytes, "the key file", { lenient: true });
  if (text.trimStart().startsWith("{")) {
    const key = decodeKey(/"hexkey"\s*:\s*"([^"]*)"/i.exec(text)?.[1]?.trim() ?? "");
    if (!key) throw new ValidationError('the key file is JSON with no "hexkey" of 64 hex digits');
    return [key];
  }
  const keys = text.split("\n").flatMap((line, index) => {
    const word = line.replace(/#.*/s, "").trim();
    const key = decodeKey(word);
    if (word && !key)
      throw new ValidationError(`line ${index + 1} is not a key of 64 hex digits or 44 base64 characters`);
    return key ? [key] : [];
  });
  if (!keys.length) throw new ValidationError("the key file holds no key");
  return keys;
}
