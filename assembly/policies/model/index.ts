// Importing this declares every kind, horizon and input type.

import "./horizons/index";
import "./kinds/index";
import "./inputs/index";
