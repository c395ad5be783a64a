import type { PolicyOutline } from "../../engine/index.js";
import type { Observer } from "../types.js";
import { type Names } from "./page.js";
/** Returns an observer that makes the report as one page of HTML, and gives it to `deliver` when the run ends. */
export declare function reportObserver(policy: PolicyOutline, names: Names, isLabelled: boolean, deliver: (html: string) => void): Observer;
