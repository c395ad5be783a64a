"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  createGuard: () => createGuard
});
module.exports = __toCommonJS(stdin_exports);
var import_checked = require("../commands/checked.js");
var import_deadline_runner = require("../connections/deadline-runner.js");
var import_link = require("../connections/link.js");
var import_watch = require("../connections/watch.js");
var import_options = require("../core/options.js");
var import_backends = require("../policy/backends.js");
var import_guard = require("./guard.js");
const checkOptions = (0, import_options.optionCheck)("createGuard", {
  client: true,
  whenUnavailable: true,
  deadline: true,
  policy: true,
  definition: true,
  refresh: true
});
function createGuard(options) {
  checkOptions(options);
  const { client, policy, definition, whenUnavailable, deadline, refresh } = (0, import_checked.objectOf)(options, "the options");
  const runner = new import_deadline_runner.DeadlineRunner(new import_link.Link(client), deadline);
  const operations = (0, import_backends.storedPolicy)(runner, policy, refresh);
  return (0, import_guard.guardOver)({
    operations,
    put: (source, how) => operations.put(source, how).catch((error) => {
      throw (0, import_watch.unlessFull)(error);
    }),
    timed: (work, size) => runner.timed(work, size)
  }, { policy, definition, whenUnavailable });
}
