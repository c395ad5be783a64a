import type { Policy } from "../../../engine/index.js";
/** Each secret goes to the policies that declare it. */
export declare function loadSecrets(path: string, policies: Policy[]): Promise<void>;
