export declare const createToken: import("../command.js").Command;
export declare const listTokens: import("../command.js").Command;
export declare const revokeToken: import("../command.js").Command;
