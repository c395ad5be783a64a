import { execFile } from "node:child_process";
import { resolve } from "node:path";

export const WEIR = resolve("bin/weir.js");

/** Never rejects: the exit code is part of the result. */
export function exec(command, args, { input, ...options } = {}) {
  return new Promise((done) => {
    const child = execFile(command, args, { maxBuffer: 1 << 26, ...options }, (error, stdout, stderr) =>
      done({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}

export const weir = (args, options) => exec(process.execPath, [WEIR, ...args], options);

export async function weirJson(args, options) {
  const { code, stdout } = await weir([...args, "--json"], options);
  return { code, ...JSON.parse(stdout) };
}

/** The ways that people save the same text. */
export const SAVED_AS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a BOM": (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "UTF-16LE with a BOM": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16BE with a BOM": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16LE without one": (text) => Buffer.from(text, "utf16le"),
};
