import { Kind } from "../../../engine/dialects/cel/types";
import { Type, Value } from "../../../json/value";
import { callerOf, parseAddress } from "../../../values/addresses";
import { declareInputType, InputType } from "./input";

class IpType extends InputType {
  name: string = "ip";
  kind: Kind = Kind.Ip;
  canIdentify: bool = true;
  wanted: string = "an IP address, with no port";
  meaning: string =
    "An IPv4 or IPv6 address in any spelling, with no port: [`bareAddress`](guards.md#addresses) strips one. An IPv4 address that is mapped or translated into IPv6, as by NAT64's `64:ff9b::/96`, is that IPv4 address";

  read(value: Value): Value | null {
    const address = value.is(Type.String) ? parseAddress(value.bytes) : null;
    return address ? Value.ofBytes(Type.Address, address.length === 4 ? address : callerOf(address)) : null;
  }
}

declareInputType(new IpType());
