// This takes the place of core/gunzip.ts.

export async function* gunzipped(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  async function feed(): Promise<void> {
    for await (const chunk of chunks) await writer.write(chunk as Uint8Array<ArrayBuffer>);
    await writer.close();
  }
  // A failure on either side reaches the reader.
  feed()
    .catch((error) => writer.abort(error))
    .catch(() => {});
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield Buffer.from(next.value);
}
