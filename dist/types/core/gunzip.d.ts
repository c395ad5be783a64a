/** Unpacks gzip in pieces of this size. Unlike the web's own stream, it takes several files that were joined. */
export declare function gunzipped(chunks: AsyncIterable<Buffer>, chunkSize: number): AsyncIterable<Buffer>;
