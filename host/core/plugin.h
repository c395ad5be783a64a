/* A cipher library with CryptoModule's interface: init, encrypt, decrypt and blocksize. */
#pragma once

#include <stddef.h>

enum { MAX_PLUGIN_ARGUMENTS = 64 };

/* These are passed to the library's `init`. */
typedef struct {
  int count;
  const char *items[MAX_PLUGIN_ARGUMENTS];
} PluginArguments;

/* The lines of `argfile`, if there is one, follow the given arguments. No message quotes any of them. */
bool plugin_open(const char *path, PluginArguments arguments, const char *argfile, char *error, size_t error_size);
