import { isIP } from "node:net";
import * as fc from "fast-check";
import ipaddr from "ipaddr.js";
import { expect, test } from "vitest";
import { celFunction, expectCel } from "../support/cel-values.js";
import { commandServer } from "../support/redis.js";

const redis = commandServer();
const sample = (arbitrary, numRuns, seed = 1) => fc.sample(fc.noBias(arbitrary), { seed, numRuns });
const bytes = (length, byte) => fc.array(byte, { minLength: length, maxLength: length }).map(ipaddr.fromByteArray);
const v6 = bytes(16, fc.constantFrom(0, 0, 0, 0, 0, 1, 0xfe, 0x80));
const address = fc.oneof(bytes(4, fc.constantFrom(0, 1, 10, 127, 128, 200, 255)), v6);
const network = fc
  .tuple(address, fc.nat(20))
  .map(([start, free]) => `${start}/${start.kind() === "ipv4" ? 32 - free : 128 - 5 * free}`);
const holds = ([start, prefix], each) => start.kind() === each.kind() && each.match(start, prefix);

test.each([
  ['[cidr("10.1.2.3/12"), cidr("10.17.2.3/12").masked(), cidr("::1/0").ip()]', ["10.1.2.3/12", "10.16.0.0/12", "::1"]],
  ['[cidr("10.0.0.0/8").isMask(), cidr("10.0.0.1/8").isMask()]', [true, false]],
  ['["::/0", "::/129", "1.2.3.4/33", "1.2.3.4/08", "1.2.3.4", "/8", ""].filter(n, isCIDR(n))', ["::/0"]],
  ['[ip("::ffff:a00:1"), ip("64:ff9b::1.2.3.4")]', ["10.0.0.1", "64:ff9b::102:304"]],
  ['["2001:db8::1", "2001:DB8::1", "2001:db8::0:1"].map(a, ip.isCanonical(a))', [true, false, false]],
  [
    '["10.0.0.1", "::1", "169.254.0.1", "febf::", "239.0.0.1", "0.0.0.0"].filter(a, ip(a).isGlobalUnicast())',
    ["10.0.0.1"],
  ],
  ['ip("::ffff:10.0.0.1")', /without ::ffff:/],
  ['cidr(n).containsIP("10.0.0")', /invalid rule.*"10.0.0"/],
  ['["10.0.0.0/8", "10.0.0/8"].exists(n, cidr(n).containsIP(addr))', /invalid rule.*"10.0.0\/8"/],
  ['["10.0.0.0/8"].exists(n, cidr(n).containsIP(addr))', /lacks.*"addr"/],
  ['["10.0.0.0/8"].exists(n, cidr(n).containsIP(cidr(n).ip()))', true],
  ['["9.0.0.1", "10.0.0.1"].map(a, ["10.0.0.0/8"].exists(n, cidr(n).containsIP(a)))', [false, true]],
  ['["10.0.0.0/8"].exists(n, cidr(n).containsIP(["10.0.0.1"].map(a, a)[0]))', true],
  ["[].exists(n, cidr(n).containsIP(addr))", false],
])("%s gives %s", (text, expected) => expectCel(redis, text, expected));

test("an address is what Node takes for one", async () => {
  const piece = fc.constantFrom(
    "1:",
    "0:",
    "aB:2:3:",
    ":",
    "::",
    "1",
    "12345",
    "g",
    ".",
    "1.2.3.4",
    "1.2.",
    "256",
    "01",
  );
  const texts = (await sample(fc.array(piece, { maxLength: 6 }), 8000)).map((pieces) => pieces.join(""));
  const apply = await celFunction(redis, "texts.filter(t, isIP(t))");
  expect(await apply({ texts })).toEqual(texts.filter(isIP));
});

test("addresses print as ipaddr.js prints them", async () => {
  const addresses = await sample(v6, 2000);
  const apply = await celFunction(redis, "texts.map(t, ip(t))");
  const expected = addresses.map((each) => each.toRFC5952String());
  expect(await apply({ texts: addresses.map((each) => each.toFixedLengthString().toUpperCase()) })).toEqual(expected);
  expect(await apply({ texts: expected })).toEqual(expected);
});

test("a constant list and a list from the input agree with ipaddr.js", async () => {
  const list = await sample(network, 150);
  const parsed = list.map((each) => ipaddr.parseCIDR(each));
  const addresses = [...(await sample(address, 200, 2)), ...parsed.slice(0, 50).map(([start]) => start)];
  const expected = addresses.map((each) => parsed.some((range) => holds(range, each)));
  expect(new Set(expected).size).toBe(2);
  for (const search of [
    "list.exists(n, cidr(n).containsIP(a))",
    `${JSON.stringify(list)}.exists(n, cidr(n).containsIP(a))`,
    `[${list.map((each) => `cidr("${each}")`)}].exists(n, n.containsIP(ip(a)))`,
  ])
    await expectCel(redis, `addresses.map(a, ${search})`, expected, { list, addresses: addresses.map(String) });
});

const many = Array.from({ length: 10_000 }, (_, i) => `10.${i >> 7}.${(2 * i) & 255}.0`);

// Scanning the list for each address would take twice the budget of steps.
test.each([
  ["strings", `[${many.map((each) => `"${each}/24"`)}].exists(n, cidr(n).containsIP(a))`],
  ["networks", `[${many.map((each) => `cidr("${each}/24")`)}].exists(n, n.containsIP(a))`],
  ["addresses", `ip(a) in [${many.map((each) => `ip("${each}")`)}]`],
])("a constant list of 10,000 %s is not scanned", (_, search) => {
  const addresses = [...Array(2000).fill("10.78.29.0"), many[9999], many[0]];
  return expectCel(redis, `addresses.filter(a, ${search})`, [many[9999], many[0]], { addresses });
});
