import type { Place } from "../../documents/place.js";
import type { Invocation } from "../command.js";
/** Opens a place, runs `use` on it, and closes it. */
export type Opener = <T>(use: (place: Place) => Promise<T>) => Promise<T>;
export declare function inRedis(invocation: Invocation, key: string): Opener;
export declare function inFolder(invocation: Invocation, key: string, folder: string, mustExist: boolean): Opener;
