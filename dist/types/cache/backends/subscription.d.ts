import type { Link } from "../../connections/link.js";
import { type WeirError } from "../../core/errors.js";
import type { Watcher } from "./backend.js";
/** Returns how to stop. `failed` is told why, each time that subscribing fails or a subscription is lost. */
export declare function subscribe(link: Link, channel: string, watcher: Watcher, failed?: (error: WeirError) => void): () => void;
