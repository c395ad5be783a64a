/** This is compiled code, which many instances can share. */
export type Module = object;
/** Every instance has these. */
export interface Exports {
    memory: {
        buffer: ArrayBuffer;
    };
}
/** These are functions by their namespace and their name. */
export type Imports = Record<string, Record<string, unknown>>;
export declare function compile(bytes: Uint8Array): Module;
export declare function unavailable(): never;
/** An import of a namespace that is not given traps when it is called. */
export declare function instantiate<Exported extends Exports>(module: Module, given: Imports): Exported;
