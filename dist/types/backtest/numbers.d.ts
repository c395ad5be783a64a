export declare const whole: (count: number) => string;
export declare const counted: (count: number, noun: string) => string;
export declare function percent(share: number | null | undefined): string;
