export { inflateSync as inflateRawSync } from "fflate";
