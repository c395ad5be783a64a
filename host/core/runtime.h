/* The state of the guest that its imports share: its memory, the call in progress, and how to end that call. */
#pragma once

#include "deps.h"

/* This is the one fault that is no bug, and is not counted as a trap. */
#define OUT_OF_MEMORY "out of memory"

/* These are the bits of the `settings` that each call passes on; assembly/abi/call.ts names them too. */
enum { SETTING_CHACHA = 1, SETTING_BIND_NAMES = 2, SETTING_DEBUG = 4, SETTING_PLUGIN = 8 };

/* The linear memory of the present instance never moves or grows. */
typedef struct {
  uint8_t *base;
  size_t size;
  /* This much of it has been touched. */
  size_t used;
  /* The guest keeps this much between calls. */
  size_t cached;
} GuestMemory;

/* The runtime's state outlasts an instance, but for its memory. */
typedef struct {
  GuestMemory memory;
  bool pulley;
  bool busy;
  /* The last call ended for want of memory. */
  bool exhausted;
  /* The call is ending because the guest has refused it. */
  bool refused;
  int32_t settings;
  uint64_t traps;
  uint64_t limits_refused;
  uint64_t decryption_failures;
  /* This says why the last start or call failed. */
  char error[256];
} RuntimeState;

extern RuntimeState runtime;

/* Records how much of its memory the guest has touched. */
static inline void runtime_note_memory(size_t used) {
  if (used > runtime.memory.used) runtime.memory.used = used;
}

/* Returns whether the whole range lies in guest memory. */
static inline bool runtime_holds(uint32_t offset, uint64_t len) { return offset + len <= runtime.memory.size; }

/* Makes the trap with which an import ends a call that has gone wrong. */
[[gnu::cold]] wasm_trap_t *runtime_fault(const char *why);
/* Ends the call on purpose, after the guest has replied with an error. */
wasm_trap_t *runtime_refuse(void);
