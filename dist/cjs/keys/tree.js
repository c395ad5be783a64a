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
  defineKeys: () => defineKeys
});
module.exports = __toCommonJS(stdin_exports);
var import_link = require("../connections/link.js");
var import_duration = require("../core/duration.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_envelope = require("../secrets/envelope.js");
var import_strength = require("../secrets/strength.js");
var import_handles = require("./handles.js");
var import_matching = require("./matching.js");
var import_naming = require("./naming.js");
var import_rotation = require("./rotation.js");
var import_schema = require("./schema.js");
const RESERVED = ["subkeys", "clear", "describe", "then", "__proto__"];
const checkSchema = (0, import_options.optionCheck)("defineKeys", { ...import_schema.LIFETIME_OPTIONS, prefix: true, separator: true });
const checkBind = (0, import_options.optionCheck)("bind", { keys: true });
function defineKeys(options, members) {
  checkSchema(options);
  const naming = new import_naming.Naming(options.separator ?? ":");
  const { separator } = naming;
  const { prefix } = options;
  if (prefix !== null && (typeof prefix !== "string" || !prefix))
    throw new import_errors.ValidationError("a schema needs a prefix, or null for none");
  const startOf = ({ key }) => key && key + separator;
  const inherit = (parent, key, { ttl = parent.ttl, renew = parent.renew }) => ({
    key,
    ttl: ttl === null ? null : (0, import_duration.milliseconds)(ttl, "ttl"),
    renew
  });
  function below(parent, name, { spec, tag }, parameters) {
    const tail = parameters === void 0 ? [] : [tag ? `{${parameters}}` : parameters];
    return inherit(parent, startOf(parent) + [naming.escape(name), ...tail].join(separator), spec);
  }
  function describe(inner, parent, outer = {}) {
    return Object.entries(inner).flatMap(([name, member]) => {
      if (RESERVED.includes(name))
        throw new import_errors.ValidationError(`a key cannot be named ${name}`);
      if (member.tag && parent.key.includes("{"))
        throw new import_errors.ValidationError(`${name} is below a hash tag already`);
      const blanks = member.parameters && Object.keys(member.parameters).map((parameter) => `<${parameter}>`);
      const place = below(parent, name, member, blanks?.join(separator));
      const parameters = { ...outer, ...member.parameters };
      if (member.spec.kind === "group")
        return describe(member.spec.members, place, parameters);
      return [{ pattern: place.key, kind: member.spec.kind, parameters, ttl: place.ttl, renew: place.renew }];
    });
  }
  function branches(inner, parent, make) {
    const entries = Object.entries(inner).map(([name, member]) => {
      const { spec, parameters } = member;
      if (!parameters)
        return [name, make(spec, below(parent, name, member))];
      return [name, (given) => make(spec, below(parent, name, member, naming.parameters(parameters, given)))];
    });
    return Object.fromEntries(entries);
  }
  const nameOf = (spec, place) => spec.kind === "group" ? branches(spec.members, place, nameOf) : place.key;
  function bind(link, keyring) {
    function handleOf(spec, place) {
      if (spec.kind === "counter")
        return new import_handles.CounterKey(place, link, spec.decay);
      if (spec.kind === "password")
        return new import_handles.PasswordKey(place, link);
      if (spec.kind !== "group")
        return new import_handles.ValueKey(place, link, spec, keyring);
      const start = startOf(place);
      const scan = () => prefix ? link.scan(start) : (0, import_matching.scanDeclared)(link, naming, start, spec.members);
      const group = {
        async subkeys() {
          const found = /* @__PURE__ */ new Set();
          for await (const keys of scan())
            for (const key of keys)
              found.add(key);
          return [...found].sort();
        },
        async clear() {
          if (prefix)
            return link.clear(start);
          let count = 0;
          for await (const keys of scan())
            count += (await Promise.all(keys.map((key) => link.call("UNLINK", key)))).filter(Boolean).length;
          return count;
        },
        describe: () => describe(spec.members, place)
      };
      const rotate = () => (0, import_rotation.rotateSecrets)(link, keyring, (0, import_matching.scanDeclared)(link, naming, start, spec.members, "secret"));
      return { rotate, ...branches(spec.members, place, handleOf), ...group };
    }
    return handleOf({ kind: "group", members }, root);
  }
  const root = inherit({ key: "", ttl: null, renew: false }, prefix ?? "", options);
  describe(members, root);
  return {
    names: branches(members, root, nameOf),
    bind(client, how = {}) {
      checkBind(how);
      return bind(new import_link.Link(client), how.keys === void 0 ? void 0 : new import_envelope.Keyring((0, import_strength.readKeys)(how.keys)));
    },
    describe: () => describe(members, root)
  };
}
