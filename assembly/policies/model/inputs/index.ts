// The registry of input types. Each file declares its own, and their order here is only that of lists in messages and the manual.

import "./string";
import "./caseless";
import "./username";
import "./bool";
import "./list";
import "./map";
import "./int";
import "./number";
import "./ip";
import "./timestamp";
