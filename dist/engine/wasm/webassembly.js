// TypeScript declares WebAssembly only among a browser's types, so this file declares the little that the host uses.
export function compile(bytes) {
    return new WebAssembly.Module(bytes);
}
export function unavailable() {
    throw new Error("this host lacks an import");
}
/** An import of a namespace that is not given traps when it is called. */
export function instantiate(module, given) {
    const imports = { ...given };
    for (const { module: space, name } of WebAssembly.Module.imports(module))
        if (!given[space])
            imports[space] = { ...imports[space], [name]: unavailable };
    return new WebAssembly.Instance(module, imports).exports;
}
