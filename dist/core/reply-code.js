import { messageOf } from "./errors.js";
/** Returns whether Redis refused a command with one of these codes, such as MOVED or NOPERM. A code is an error's first word. */
export function hasReplyCode(error, ...codes) {
    return codes.includes(messageOf(error).split(" ", 1)[0]);
}
