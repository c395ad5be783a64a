/** This is the memory of the guest's present instance. It never moves or grows. */
export const memory = { bytes: Buffer.alloc(0) };
/** Returns a part of the guest's memory, and not a copy of it. */
export function span(start, length) {
    return memory.bytes.subarray(start, start + length);
}
