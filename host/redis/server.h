/* Which server this is. */
#pragma once

bool server_is_valkey(void);
