export declare const importFile: import("../command.js").Command;
