// Whatever an application may bundle imports the package yaml from here.
// biome-ignore-all assist/source/organizeImports: The loan must come before the package.
import { takeRequireBack } from "./lent-require.js";
export { CST, isAlias, isMap, isSeq, Lexer, parseDocument, Scalar } from "yaml";
takeRequireBack();
