/* Reads keys from a file or the environment. No message ever quotes what it read. */
#pragma once

#include "deps.h"

enum { MAX_KEYS = 64 };

/* A list holds keys in the order that they were read. */
typedef struct {
  int count;
  uint8_t keys[MAX_KEYS][KEY_SIZE];
} KeyList;

/* A report says what went wrong in reading keys, or deserves a warning. */
typedef struct {
  char error[512];
  bool readable_by_others;
} KeyReport;

/* On failure `out` may hold some keys, and the caller wipes it. */
bool keyfile_read(const char *path, KeyList *out, KeyReport *report);
bool keyfile_read_environment(const char *name, KeyList *out, KeyReport *report);
