/* A cipher library with CryptoModule's interface: init, encrypt, decrypt and blocksize. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

bool plugin_open(const char *path, int argc, const char *const *argv, char *error, size_t error_size);
