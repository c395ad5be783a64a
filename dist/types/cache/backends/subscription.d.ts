import type { Link } from "../../connections/link.js";
import type { Watcher } from "./backend.js";
export declare function subscribe(link: Link, channel: string, watcher: Watcher): () => void;
