import type { Host } from "../interface.js";
export declare const javaScriptHost: Host;
