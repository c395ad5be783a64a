// Each other file of this folder is a WebAssembly namespace of imports, under the file's name.

/** A host starts only a guest of its own version. Raise it, and the host's, whenever an import changes or goes. */
export const ABI_VERSION: i32 = 1;
