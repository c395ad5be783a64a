import type { RedisArgument } from "redis";
import { type Expiration, type Pairs } from "./crypto-arguments.js";
import { type Text } from "./define.js";
type Fields = RedisArgument | readonly RedisArgument[];
/** These are the options of a command that can set an expiry. */
export interface Options<Mode, Untimed> {
    mode?: Mode;
    expiration?: Expiration | {
        type: Untimed;
    } | Untimed;
}
export declare const expiring: {
    mSetEx: import("./define.js").Definition<[pairs: Pairs, options?: Options<"NX" | "XX", "KEEPTTL"> | undefined], 0 | 1>;
    hSetEx: import("./define.js").Definition<[key: RedisArgument, pairs: Pairs, options?: Options<"FNX" | "FXX", "KEEPTTL"> | undefined], 0 | 1>;
    hGetEx: import("./define.js").Definition<[key: RedisArgument, fields: Fields, options?: Options<never, "PERSIST"> | undefined], (Text | null)[]>;
    hGetDel: import("./define.js").Definition<[key: RedisArgument, fields: Fields], (Text | null)[]>;
};
export {};
