// Payloads for RESTORE that a test has changed. With a true checksum, a replica and the AOF take them too.

/** The reflected polynomial of Redis's CRC-64. */
const POLYNOMIAL = 0x95ac9329ac4bc9b5n;
const TABLE = Array.from({ length: 256 }, (_, byte) => {
  let crc = BigInt(byte);
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1n) ^ (crc & 1n ? POLYNOMIAL : 0n);
  return crc;
});

/** Joins the parts, which end with the RDB version, and adds their checksum. */
export function withChecksum(...parts) {
  const bytes = Buffer.concat(parts);
  const checksum = Buffer.alloc(8);
  checksum.writeBigUInt64LE(bytes.reduce((crc, byte) => TABLE[Number(crc & 0xffn) ^ byte] ^ (crc >> 8n), 0n));
  return Buffer.concat([bytes, checksum]);
}
