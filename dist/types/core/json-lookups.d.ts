/** The test that it returns is false only if the rule surely does not need a member of that name. */
export declare function needsOf(rule: string): (name: string) => boolean;
