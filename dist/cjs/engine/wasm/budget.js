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
  atEstimatedCost: () => atEstimatedCost,
  outOfTime: () => outOfTime,
  resetBudget: () => resetBudget
});
module.exports = __toCommonJS(stdin_exports);
const SLOWNESS = 4;
const BUDGET_MICROSECONDS = 8e4 * SLOWNESS;
let end;
function timeLeft() {
  const { user, system } = process.threadCpuUsage();
  end ??= user + system + BUDGET_MICROSECONDS;
  return end - user - system;
}
function resetBudget() {
  end = void 0;
}
function outOfTime() {
  return timeLeft() < 0;
}
function atEstimatedCost(work, estimate) {
  const before = timeLeft();
  const result = work();
  const excess = before - timeLeft() - estimate(result) * SLOWNESS;
  end = end + Math.max(0, excess);
  return result;
}
