import type { PolicyOutline } from "../../../../engine/index.js";
import type { Observer } from "../types.js";
import { type Names } from "./page.js";
export declare function pageWriter(path: string, policy: PolicyOutline, names: Names, isLabelled: boolean): Observer;
