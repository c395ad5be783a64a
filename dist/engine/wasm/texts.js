// The texts of one call, which the guest knows by handle, and the imports that make, read and compare them.
import { memory } from "./memory.js";
export const NO_TEXT = -1;
const SLOT_SIZE = 32;
const SLOT_HEADER = 8;
/** A loop copies up to this many bytes more quickly than a call into Node does. */
const SHORT = 16;
/** Most calls fit in this, and allocate nothing. */
const scratch = Buffer.allocUnsafeSlow(256 << 10);
let used = 0;
let texts = [];
let result;
export function textOf(bytes) {
    return { bytes, start: 0, length: bytes.length };
}
export function viewOf({ bytes, start, length }) {
    return bytes.subarray(start, start + length);
}
export function stringOf({ bytes, start, length }, encoding) {
    return bytes.toString(encoding, start, start + length);
}
/** Forgets the texts of the last call. The arguments get the first handles. */
export function resetTexts(args) {
    texts = args.slice();
    used = 0;
    result = undefined;
}
export function returnedText() {
    if (!result)
        throw new Error("the guest returned nothing");
    return result;
}
export function textAt(handle) {
    const text = texts[handle];
    if (!text)
        throw new Error("bad handle");
    return text;
}
export function addText(text) {
    return texts.push(text) - 1;
}
/** Returns room that lasts until the next call, or the release of an earlier mark. */
function allocate(length) {
    if (length > scratch.length - used)
        return textOf(Buffer.allocUnsafe(length));
    used += length;
    return { bytes: scratch, start: used - length, length };
}
export function copy(from, start, length, to, at) {
    if (length > SHORT)
        from.copy(to, at, start, start + length);
    else
        for (let i = 0; i < length; i++)
            to[at + i] = from[start + i];
}
function read({ bytes, start, length }, out, capacity) {
    copy(bytes, start, Math.min(length, capacity), memory.bytes, out);
    return Math.min(length, 2 ** 31 - 1);
}
export const textImports = {
    text_length: (handle) => BigInt(textAt(handle).length),
    text_read: (handle, out, capacity) => read(textAt(handle), out, capacity),
    text_read_heads(first, out, count) {
        for (let i = 0, slot = out; i < count; i++, slot += SLOT_SIZE)
            memory.bytes.writeInt32LE(read(textAt(first + i), slot + SLOT_HEADER, SLOT_SIZE - SLOT_HEADER), slot + 4);
    },
    text_new(start, length) {
        const text = allocate(length);
        copy(memory.bytes, start, length, text.bytes, text.start);
        return addText(text);
    },
    text_slice(handle, from, count) {
        const text = textAt(handle);
        const [offset, length] = [Number(from), Number(count)];
        if (offset < 0 || length < 0 || offset + length > text.length)
            throw new Error("slice out of bounds");
        return addText({ bytes: text.bytes, start: text.start + offset, length });
    },
    text_splice(base, offset, patch) {
        const [under, over] = [viewOf(textAt(base)), viewOf(textAt(patch))];
        const spliced = Buffer.concat([under], Math.max(under.length, Number(offset) + over.length));
        spliced.set(over, Number(offset));
        return addText(textOf(spliced));
    },
    text_equal: (left, right) => viewOf(textAt(left)).equals(viewOf(textAt(right))),
    text_return(handle) {
        result = textAt(handle);
    },
    // Nothing is wiped, as the garbage collector makes copies that no program can reach.
    text_conceal() { },
    // A mark is an empty text at the end of what has been used.
    text_mark: () => addText(allocate(0)),
    text_release(mark) {
        used = textAt(mark).start;
        texts.length = mark + 1;
    },
    memory_require(size) {
        if (size < 0)
            throw new Error("out of memory");
    },
};
