import type { Link } from "../connections/link.js";
import type { Naming } from "./naming.js";
import type { Members, Spec } from "./schema.js";
/** Yields, a batch at a time, the declared keys of the group whose names begin with `start`, or those of one kind. */
export declare function scanDeclared(link: Link, naming: Naming, start: string, members: Members, only?: Spec["kind"]): AsyncGenerator<string[]>;
