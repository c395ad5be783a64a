import { Bytes } from "../../abi/bytes";
import { Declaration } from "../../engine/dialects/cel/environment";
import { Kind } from "../../engine/dialects/cel/types";
import { Value } from "../../json/value";
import { DocumentNode, indexIn, inWords } from "../document/node";
import { digest, Hashed } from "../model/digest";
import { INPUT_TYPES, InputType, typeFor } from "../model/inputs/input";
import { FeaturePlan, Subject } from "../model/plan";
import { Draft } from "./draft";
import { readFeature, readMark } from "./features";
import { declareField } from "./fields";

const MAX_SUBJECTS = 16;
const MAX_FEATURES = 256;
const MAX_SECRETS = 256;
const MAX_BY = 16;

function readPrefix(subject: Subject, prefix: DocumentNode, hasAddress: bool): void {
  if (!hasAddress) prefix.reject("it is only for a subject that is known by an ip");
  const v4 = prefix.allow("v4 v6").find("v4");
  const v6 = prefix.find("v6");
  if (v4) subject.prefix4 = <i32>v4.integer(0, 32);
  if (v6) subject.prefix6 = <i32>v6.integer(0, 128);
}

function readBy(draft: Draft, subject: Subject, part: DocumentNode): void {
  const items = part.get("by").oneOrMore(MAX_BY, "fields");
  const fields: i32[] = [];
  let hasAddress = false;
  for (let i = 0; i < items.length; i++) {
    const name = items[i].text();
    const index = indexIn(draft.fieldNames, name);
    if (index < 0) items[i].reject(`the input has no field${part.naming(name, draft.fieldNames)}`);
    if (fields.includes(index)) items[i].reject("the field is repeated");
    const type = typeFor(draft.fields[index]);
    if (!type.canIdentify) {
      const others = INPUT_TYPES.filter((each: InputType) => each.canIdentify).map<string>(
        (each: InputType) => each.name,
      );
      items[i].reject(`the field must be of type ${inWords(others, "or")}`);
    }
    hasAddress = hasAddress || type.kind === Kind.Ip;
    fields.push(index);
  }
  subject.by = draft.numbers<i32>(fields);
  subject.byCount = fields.length;
  const prefix = part.find("prefix");
  if (prefix) readPrefix(subject, prefix, hasAddress);
}

function newName(draft: Draft, owner: string, group: DocumentNode, index: i32): Value {
  const name = group.identifierAt(index);
  if (draft.names.has(`${owner}.${name.bytes.toString()}`))
    group.at(index).reject("the name is repeated: a subject's features, marks and secrets each need their own");
  return name;
}

function readFeatures(draft: Draft, subject: Subject, owner: string, group: DocumentNode | null, areMarks: bool): void {
  const count = group ? group.members(MAX_FEATURES, "features and marks") : 0;
  for (let i = 0; group && i < count; i++) {
    const name = newName(draft, owner, group, i).bytes;
    const feature = new FeaturePlan();
    feature.name = draft.text(name);
    feature.id = max<u32>(<u32>digest(Hashed.Name, name), 1);
    feature.subject = draft.subjects.length;
    feature.slot = draft.newSlot();
    for (let other = subject.firstFeature; other < draft.features.length; other++)
      if (draft.features[other].id === feature.id)
        group.at(i).reject("the name has the same hash as another; choose another");
    group.limit(draft.features.push(feature), MAX_FEATURES, "features and marks in a policy");
    draft.featureInSlot.set(feature.slot, draft.features.length - 1);
    draft.featureParts.push(group.at(i));
    const type = areMarks ? readMark(draft, feature, group.at(i)) : readFeature(draft, feature, group.at(i));
    draft.names.add(`${owner}.${name.toString()}`, Declaration.variable(type, feature.slot));
    draft.featureNames.push(Bytes.of(`${owner}.${name.toString()}`));
  }
}

function readSubject(draft: Draft, name: Bytes, part: DocumentNode): Subject {
  const subject = new Subject();
  const owner = name.toString();
  subject.name = draft.text(name);
  readBy(draft, subject, part.allow("by prefix track marks secrets"));
  subject.firstFeature = draft.features.length;
  readFeatures(draft, subject, owner, part.section("track"), false);
  readFeatures(draft, subject, owner, part.section("marks"), true);
  subject.endFeature = draft.features.length;
  subject.firstSecret = draft.secrets.length;
  const secrets = part.section("secrets");
  const count = secrets ? secrets.members(MAX_SECRETS, "secrets") : 0;
  for (let i = 0; secrets && i < count; i++) {
    const field = declareField(draft, owner, newName(draft, owner, secrets, i), secrets.at(i), draft.newSlot());
    secrets.limit(draft.secrets.push(field), MAX_SECRETS, "secrets in a policy");
  }
  subject.endSecret = draft.secrets.length;
  return subject;
}

export function readSubjects(draft: Draft, subjects: DocumentNode): void {
  const count = subjects.members(MAX_SUBJECTS, "subjects");
  for (let i = 0; i < count; i++) {
    const name = subjects.identifierAt(i).bytes;
    if (name.spells("input") || draft.names.has(name.toString()))
      subjects.at(i).reject("the name is repeated: input, now and each constant have one already");
    draft.subjectNames.push(name);
  }
  for (let i = 0; i < count; i++) draft.subjects.push(readSubject(draft, draft.subjectNames[i], subjects.at(i)));
}
