export declare function takeRequireBack(): void;
