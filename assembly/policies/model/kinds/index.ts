// The registry of kinds. Each file declares its own, and their order here is only that of lists in messages and the manual.

import "./count";
import "./sum";
import "./distinct";
import "./new";
import "./last";
import "./since";
import "./mark";
