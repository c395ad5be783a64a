// This file compresses bytes as their length, in four bytes with the lowest first, and then an LZ4 block. A block is a run of
// sequences. Each has some literal bytes, and then a match, which repeats earlier bytes. The last has no match.
const LENGTH_SIZE = 4;
const SHORTEST_MATCH = 4;
const FARTHEST_MATCH = 0xffff;
/** The format asks that no match starts in the last 12 bytes, or reaches into the last 5. */
const LAST_START = 12;
const LAST_LITERALS = 5;
/** A sequence's first byte has four bits for each of its two lengths. This value means that more bytes follow. */
const LONG = 15;
/** Below this length, copying by hand is quicker than a call into Node. */
const SHORT_COPY = 48;
const HASH_BITS = 12;
/** Holds where four bytes with each hash were last seen. */
const seen = new Int32Array(1 << HASH_BITS);
function copy(from, start, to, at, length) {
    if (length >= SHORT_COPY)
        to.set(from.subarray(start, start + length), at);
    else
        for (let index = 0; index < length; index++)
            to[at + index] = from[start + index];
}
export function compress(input) {
    const view = new DataView(input.buffer, input.byteOffset, input.length);
    const output = Buffer.allocUnsafe(LENGTH_SIZE + input.length + Math.ceil(input.length / 255) + 2);
    let end = output.writeUInt32LE(input.length);
    let taken = 0;
    function writeRest(length) {
        for (let rest = length - LONG; rest >= 0; rest -= 255)
            output[end++] = Math.min(rest, 255);
    }
    function writeLiterals(until, matchLength) {
        const length = until - taken;
        output[end++] = (Math.min(length, LONG) << 4) | Math.min(matchLength, LONG);
        writeRest(length);
        copy(input, taken, output, end, length);
        end += length;
    }
    seen.fill(0);
    for (let at = 1; at <= input.length - LAST_START;) {
        const four = view.getInt32(at, true);
        const slot = Math.imul(four, 0x9e3779b1) >>> (32 - HASH_BITS);
        const distance = at - seen[slot];
        seen[slot] = at;
        if (distance > FARTHEST_MATCH || view.getInt32(at - distance, true) !== four) {
            // The longer nothing has matched, the more is skipped, so that data that cannot be compressed costs little.
            at += 1 + ((at - taken) >> 6);
            continue;
        }
        let until = at + SHORTEST_MATCH;
        while (until < input.length - LAST_LITERALS && input[until] === input[until - distance])
            until++;
        while (at > taken && at > distance && input[at - 1] === input[at - 1 - distance])
            at--;
        writeLiterals(at, until - at - SHORTEST_MATCH);
        end = output.writeUInt16LE(distance, end);
        writeRest(until - at - SHORTEST_MATCH);
        taken = at = until;
    }
    writeLiterals(input.length, 0);
    return output.subarray(0, end);
}
/** Throws if the bytes are damaged, or would give more than `maxSize`. */
export function decompress(input, maxSize) {
    const size = input.readUInt32LE(0);
    check(size <= maxSize);
    const output = Buffer.allocUnsafe(size);
    let at = LENGTH_SIZE;
    let end = 0;
    function readLength(bits) {
        let length = bits;
        for (let more = bits === LONG ? 255 : 0; more === 255; length += more)
            more = input.readUInt8(at++);
        return length;
    }
    for (;;) {
        const lengths = input.readUInt8(at++);
        const literals = readLength(lengths >> 4);
        check(at + literals <= input.length && end + literals <= size);
        copy(input, at, output, end, literals);
        at += literals;
        end += literals;
        if (at === input.length)
            break;
        const start = end - input.readUInt16LE(at);
        at += 2;
        const until = end + SHORTEST_MATCH + readLength(lengths & LONG);
        check(start >= 0 && start < end && until <= size);
        // A match may overlap itself. What it has repeated so far can be repeated again, so each copy doubles.
        while (end < until) {
            const length = Math.min(until - end, end - start);
            copy(output, start, output, end, length);
            end += length;
        }
    }
    check(end === size);
    return output;
}
function check(isSound) {
    if (!isSound)
        throw new Error("the bytes are no LZ4 block");
}
