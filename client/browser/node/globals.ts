// These stand in for Node's globals wherever the package's code names them.

export { Buffer } from "buffer";

export const process = {
  env: {},
  emitWarning: (message: string): void => console.warn(`Weir: ${message}`),
  // A browser tells no CPU time, so a call's budget goes by the clock.
  threadCpuUsage: (): { user: number; system: number } => ({ user: 1000 * performance.now(), system: 0 }),
};
