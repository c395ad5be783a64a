// This stands in for vitest where the documents' contract is bundled for a browser. It has only what that file uses.

import { expect as chai } from "chai";

export const tests = new Map();
export const describe = { each: (cases) => (_, define) => cases.forEach((each) => void define(each)) };
export const test = (name, run) => tests.set(name, run);

export const expect = (actual) => ({
  toBe: (expected) => chai(actual).to.equal(expected),
  toEqual: (expected) => chai(actual).to.deep.equal(expected),
  toHaveLength: (length) => chai(actual).to.have.length(length),
  rejects: {
    async toThrow(expected) {
      const error = await actual.then(
        () => chai.fail("it did not reject"),
        (thrown) => thrown,
      );
      if (typeof expected === "string") chai(error.message).to.contain(expected);
      else chai(error).to.be.instanceOf(expected);
    },
  },
});

export const until = (read) => ({
  async toEqual(expected) {
    for (let tries = 1; ; tries++)
      try {
        return expect(await read()).toEqual(expected);
      } catch (error) {
        if (tries === 500) throw error;
        await new Promise((resume) => setTimeout(resume, 20));
      }
  },
});
