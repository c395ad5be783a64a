import type { Collector } from "./collector.js";
import { type Content } from "./markup.js";
export declare function featuresSection({ subjects, isLabelled }: Collector): Content;
