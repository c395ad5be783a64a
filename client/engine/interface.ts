// This is what a host gives. The addon has it in host/node/addon.cc, and the JavaScript host in wasm/index.ts.

/** Holds the results end to end, and the errors by their records' numbers. */
export interface Replies {
  results: string;
  errors: Record<number, string>;
}

/** Holds what a guest keeps from call to call, for one owner. */
export interface Table {
  /** Makes one call for each record of the last argument. A record follows its length, which takes four bytes. */
  callEach(...args: Buffer[]): Replies;
  /** Does the same later, and on another thread if the host can. The arguments must not change meanwhile. */
  callEachAsync(...args: Buffer[]): Promise<Replies>;
  count(): number;
  /** Drops all that expired before this time. */
  sweep(time: number): void;
}

/** Runs the guest in this process. */
export interface Host {
  Table: new () => Table;
  call(...args: Buffer[]): Buffer;
  /** If it throws, no key is loaded. */
  loadKeys(path: string): void;
}
