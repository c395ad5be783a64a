// node-redis does not show its socket, so what a client has received is counted where its decoder is given the bytes.

interface Decoder {
  write(chunk: Buffer): unknown;
}

/** This is what a probe reads of a node-redis client. */
export interface Probed {
  isReady?: boolean;
  /** The earliest releases of version 5 lack it. */
  _getQueue?(): { decoder?: Decoder };
}

const counts = new WeakMap<Decoder, { bytes: number }>();

/** Returns the bytes that a client has received since it was first asked about, if it is connected and that can be known. */
export function receivedBy(client: Probed | undefined): number | undefined {
  const decoder = client?.isReady ? client._getQueue?.().decoder : undefined;
  if (!decoder) return undefined;
  const known = counts.get(decoder);
  if (known) return known.bytes;
  const count = { bytes: 0 };
  const { write } = decoder;
  decoder.write = (chunk) => {
    count.bytes += chunk.length;
    return write.call(decoder, chunk);
  };
  counts.set(decoder, count);
  return 0;
}
