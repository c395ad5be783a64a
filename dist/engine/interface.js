// This is what a host gives. The addon has it in host/node/addon.cc, and the JavaScript host in wasm/index.ts.
export {};
