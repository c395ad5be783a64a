#include "commands.h"

Commands commands;
