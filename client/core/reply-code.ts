import { messageOf } from "./errors.js";

/** Returns whether Redis refused a command with one of these codes, such as MOVED or NOPERM. A code is an error's first word. */
export function hasReplyCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes(messageOf(error).split(" ", 1)[0] as string);
}
