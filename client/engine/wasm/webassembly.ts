// TypeScript declares WebAssembly only among a browser's types, so this file declares the little that the host uses.

/** This is compiled code, which many instances can share. */
export type Module = object;

/** Every instance has these. */
export interface Exports {
  memory: { buffer: ArrayBuffer };
}

/** These are functions by their namespace and their name. */
export type Imports = Record<string, Record<string, unknown>>;

declare const WebAssembly: {
  Module: { new (bytes: Uint8Array): Module; imports(module: Module): { module: string; name: string }[] };
  Instance: new (module: Module, imports: Imports) => { exports: unknown };
};

export function compile(bytes: Uint8Array): Module {
  return new WebAssembly.Module(bytes);
}

export function unavailable(): never {
  throw new Error("this host lacks an import");
}

/** An import of a namespace that is not given traps when it is called. */
export function instantiate<Exported extends Exports>(module: Module, given: Imports): Exported {
  const imports = { ...given };
  for (const { module: space, name } of WebAssembly.Module.imports(module))
    if (!given[space]) imports[space] = { ...imports[space], [name]: unavailable };
  return new WebAssembly.Instance(module, imports).exports as Exported;
}
