export declare class Markup {
    readonly text: string;
    constructor(text: string);
}
export type Content = Markup | string | number | false | undefined | readonly Content[];
export declare function html(parts: TemplateStringsArray, ...contents: Content[]): Markup;
export declare function name(text: string): Markup;
export declare function note(content: Content): Markup;
export declare function section(id: string, title: string, ...contents: Content[]): Markup;
export interface Column<Row> {
    title: string;
    /** A class of the style sheet. Narrow screens leave out an `extra`. */
    kind?: "number" | "extra" | "number extra";
    cell(row: Row): Content;
}
export declare function table<Row>(rows: readonly Row[], wanted: (Column<Row> | false)[]): Markup;
