// The registry of horizons. Each file declares its own, and their order here is only that of lists in messages and the manual.

import "./within";
import "./each";
import "./drains";
import "./halflife";
