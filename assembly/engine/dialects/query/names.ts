// MongoDB's own words. An error may repeat one even of a confidential text, as it says nothing of the data.

import { Type, Value } from "../../../json/value";

const UPDATE_OPERATORS: StaticArray<string> = [
  " $set $unset $inc $push $pull $addToSet $mul $min $max $rename $pop $pullAll $currentDate $setOnInsert $bit ",
];

const OTHER_WORDS: StaticArray<string> = [
  " $eq $ne $lt $lte $gt $gte $in $nin $all $size $type $mod $elemMatch $exists $regex $options $contains ",
  " $and $or $nor $not $where $expr $text $jsonSchema $comment $rand $sampleRate $natural $meta ",
  " $bitsAllSet $bitsAllClear $bitsAnySet $bitsAnyClear $geoWithin $geoIntersects $near $nearSphere ",
  " $each $position $slice $sort $date $oid $numberLong $numberInt $numberDouble $numberDecimal $regularExpression ",
  " binData undefined objectId date regex dbPointer javascript symbol javascriptWithScope timestamp decimal minKey maxKey ",
];

function isAmong(lines: StaticArray<string>, name: Value): bool {
  if (name.length > 24) return false;
  const word = name.bytes.toString();
  if (word.includes(" ")) return false;
  const spaced = ` ${word} `;
  for (let i = 0; i < lines.length; i++) if (lines[i].includes(spaced)) return true;
  return false;
}

export function isOperator(name: Value): bool {
  return name.length > 0 && load<u8>(name.start) === 0x24;
}

export function isUpdateOperator(name: Value): bool {
  return isOperator(name) && isAmong(UPDATE_OPERATORS, name);
}

export function isWellKnown(name: Value): bool {
  return isUpdateOperator(name) || isAmong(OTHER_WORDS, name);
}

/** Returns the name of a flat object's first member that is an operator, or null for any other value. */
export function firstOperator(value: Value): Value | null {
  let name = value.first;
  for (let i = 0; value.is(Type.Object) && i < value.length; i++) {
    if (isOperator(name)) return name;
    name = name.next.next;
  }
  return null;
}
