// `halflife: 1h` is a level that halves in a time.

import { Shape } from "../../../values/decay";
import { declareHorizon } from "./horizon";
import { FallingHorizon } from "./level";

class HalfLife extends FallingHorizon {
  name: string = "halflife";
  code: u32 = 3;
  shape: Shape = Shape.HalfLife;
  example: string = "1h";
  meaning: string = "A level that halves in that time";
}

declareHorizon(new HalfLife());
