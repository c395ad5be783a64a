export { CST, isAlias, isMap, isSeq, Lexer, parseDocument, Scalar } from "yaml";
export type { ErrorCode, ParsedNode, YAMLError, YAMLMap } from "yaml";
