/** This is HTML that is already escaped. */
export declare class Markup {
    readonly text: string;
    constructor(text: string);
}
/** This is anything that the `html` tag takes. */
export type Content = Markup | string | number | false | undefined | readonly Content[];
export declare function html(parts: TemplateStringsArray, ...contents: Content[]): Markup;
export declare function name(text: string): Markup;
export declare function note(content: Content): Markup;
export declare function section(id: string, title: string, ...contents: Content[]): Markup;
/** This is one column of a table. */
export interface Column<Row> {
    title: string;
    /** This is a class of the style sheet. Narrow screens leave out an `extra`. */
    kind?: "number" | "extra" | "number extra";
    cell(row: Row): Content;
}
export declare function table<Row>(rows: readonly Row[], wanted: (Column<Row> | false)[]): Markup;
