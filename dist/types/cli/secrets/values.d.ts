export declare const set: import("../command.js").Command;
export declare const get: import("../command.js").Command;
export declare const list: import("../command.js").Command;
export declare const history: import("../command.js").Command;
export declare const rollback: import("../command.js").Command;
export declare const remove: import("../command.js").Command;
