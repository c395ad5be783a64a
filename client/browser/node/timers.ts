export function setTimeout(delay: number): Promise<void> {
  return new Promise((resume) => globalThis.setTimeout(resume, delay));
}

/** A timer would wait for up to a minute in a hidden tab, and a message does not. */
export function setImmediate(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resume) => {
    port1.addEventListener("message", () => resume(port1.close()));
    port1.start();
    port2.postMessage(null);
  });
}
