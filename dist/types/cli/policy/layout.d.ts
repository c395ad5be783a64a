export declare function toYaml(json: string): string;
