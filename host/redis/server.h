/* Which server this is. */
#pragma once

#include <stdbool.h>

bool server_is_valkey(void);
