import type { Link } from "../connections/link.js";
import type { Keyring } from "../secrets/envelope.js";
import { type Rotation, resealString, tally } from "../secrets/reseal.js";

async function resealOnServer(link: Link, key: string): Promise<number> {
  return Number((await link.call<unknown[]>("CRYPTO.RESEAL", key))[1]);
}

/** Seals again the secrets that a scan finds. */
export async function rotateSecrets(
  link: Link,
  keyring: Keyring | undefined,
  scan: AsyncIterable<string[]>,
): Promise<Rotation> {
  const rotation: Rotation = { changed: 0, failed: [] };
  for await (const keys of scan)
    await Promise.all(
      keys.map((key) =>
        tally(rotation, key, keyring ? resealString(link, keyring, key, true) : resealOnServer(link, key)),
      ),
    );
  return rotation;
}
