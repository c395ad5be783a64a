// The system's loader says "No such file or directory" of a module that is for another machine. This file says what is wrong.

import { readFileSync } from "node:fs";

const ELF_MAGIC = "\x7fELF";
const MACHINE_AT = 18;
/** These are ELF's numbers for CPUs, with Node's names for them. */
const CPUS: Record<number, string> = {
  3: "ia32",
  21: "ppc64",
  22: "s390x",
  40: "arm",
  62: "x64",
  183: "arm64",
  243: "riscv64",
};

function mismatchOf(module: Buffer, log: string): string | undefined {
  if (module.length < MACHINE_AT + 2 || module.toString("latin1", 0, ELF_MAGIC.length) !== ELF_MAGIC) return undefined;
  const cpu = CPUS[module.readUInt16LE(MACHINE_AT)] ?? "another CPU";
  if (cpu !== process.arch) return `was built for ${cpu}, but this machine is ${process.arch}`;

  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  const glibc = header.glibcVersionRuntime;
  const wantsGlibc = module.includes("\0libc.so.6\0");
  if (wantsGlibc && !glibc) return "was built for glibc, but this system has musl";
  if (glibc && !wantsGlibc) return "was built for musl, but this system has glibc";
  const [, wanted] = /GLIBC_([\d.]+)' not found/.exec(log) ?? [];
  return wanted && `needs glibc ${wanted}, but this system has ${glibc}`;
}

/** Returns the error of a server that did not start, or a clearer one if its module is for another machine. */
export function explainMismatch(error: Error, path: string): Error {
  const isUnloadable = /failed to load: (?!.*(Permission denied|Is a directory))/.test(error.message);
  const mismatch = isUnloadable && mismatchOf(readFileSync(path), error.message);
  if (!mismatch) return error;
  return new Error(`${path} ${mismatch}. Build the module on this machine, or give --module one that fits`);
}
