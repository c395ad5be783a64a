import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
/** Unpacks gzip in pieces of this size. Unlike the web's own stream, it takes several files that were joined. */
export function gunzipped(chunks, chunkSize) {
    return pipeline(Readable.from(chunks), createGunzip({ chunkSize }), () => { });
}
