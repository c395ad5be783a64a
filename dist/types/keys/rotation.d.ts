import type { Link } from "../connections/link.js";
import type { Keyring } from "../secrets/envelope.js";
import { type Rotation } from "../secrets/reseal.js";
/** Seals again the secrets that a scan finds. */
export declare function rotateSecrets(link: Link, keyring: Keyring | undefined, scan: AsyncIterable<string[]>): Promise<Rotation>;
