import { compileCel } from "./engine/dialects/cel/compile";
import { declareLibrary } from "./engine/dialects/cel/library";
import { compileJsonLogic } from "./engine/dialects/jsonlogic/compile";
import { compileJsonLogicJs } from "./engine/dialects/jsonlogic-js/compile";
import { compileList } from "./engine/dialects/list/compile";
import { compileQuery } from "./engine/dialects/query/compile";
import { Dialect } from "./engine/program";
import { defineDialect } from "./engine/registry";
import { compilePolicy } from "./policies/compile/compile";
import { declareRespelling } from "./policies/compile/respelling";
import "./policies/model/index";

export function defineDialects(): void {
  defineDialect(Dialect.List, "LIST", compileList);
  defineDialect(Dialect.JsonLogic, "JSONLOGIC", compileJsonLogic);
  defineDialect(Dialect.Query, "QUERY", compileQuery);
  defineDialect(Dialect.Cel, "CEL", compileCel);
  declareLibrary();
  defineDialect(Dialect.JsonLogicJs, "JSONLOGIC-JS", compileJsonLogicJs);
  defineDialect(Dialect.Policy, "POLICY", compilePolicy);
  declareRespelling();
}
