import { readFileSync, writeFileSync } from "node:fs";

export const MIB = 1 << 20;

const status = (pid, field) =>
  Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) * 1024;

/** How far the server's resident size rose, at its highest, during `work`. */
export async function peakRise(redis, work) {
  const { pid } = redis.process.child;
  writeFileSync(`/proc/${pid}/clear_refs`, "5");
  const before = status(pid, "VmRSS");
  await work();
  return status(pid, "VmHWM") - before;
}

export const addressSpace = (redis) => status(redis.process.child.pid, "VmSize");
