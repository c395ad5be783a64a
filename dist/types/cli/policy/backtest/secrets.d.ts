import type { Policy } from "../../../engine/index.js";
/** Reads the file, and gives each secret to the policies that declare it. */
export declare function loadSecrets(path: string, policies: Policy[]): Promise<void>;
