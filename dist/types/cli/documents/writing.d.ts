import { type Row } from "../../documents/json-lines.js";
export declare function writeLines(pages: AsyncIterable<Row[]>, path: string): Promise<void>;
