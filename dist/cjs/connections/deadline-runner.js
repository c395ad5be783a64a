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
  DeadlineRunner: () => DeadlineRunner
});
module.exports = __toCommonJS(stdin_exports);
var import_duration = require("../core/duration.js");
class DeadlineRunner {
  link;
  /** This is how many milliseconds Redis may be silent before that is an outage. */
  deadline;
  constructor(link, deadline = 250) {
    this.link = link;
    this.deadline = (0, import_duration.milliseconds)(deadline, "deadline", 1, import_duration.LONGEST_TIMER);
    link.followHandshakes();
  }
  /** Runs one call. It rejects at the deadline, after which nothing more of `work` is sent. */
  timed(work, size) {
    return this.link.timed(this.deadline, work, size);
  }
}
