// host/regex.c: about how many microseconds the pattern takes to compile, judged by its size alone, or an error as from `regex_match`.
export declare function regex_weigh(pattern: usize, patternLength: i32, keep: bool): i32;
