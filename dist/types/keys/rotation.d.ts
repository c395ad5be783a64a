import type { Link } from "../connections/link.js";
import type { Keyring } from "../secrets/envelope.js";
import { type Rotation } from "../secrets/reseal.js";
import type { Naming } from "./naming.js";
import type { Members } from "./schema.js";
/** Seals again the secrets of the group whose keys begin with `start`. */
export declare function rotateSecrets(link: Link, keyring: Keyring | undefined, naming: Naming, start: string, members: Members): Promise<Rotation>;
