// The package yaml is CommonJS, and requires two of Node's modules as it loads. In an ES module that esbuild has bundled, it looks
// for a global `require`, and throws if there is none. Importing this file lends it one, which gives only Node's own modules.
const isLent = !("require" in globalThis);
if (isLent)
    Reflect.set(globalThis, "require", process.getBuiltinModule);
export function takeRequireBack() {
    if (isLent)
        Reflect.deleteProperty(globalThis, "require");
}
