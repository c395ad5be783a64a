#include "runtime.h"

#include <string.h>

RuntimeState runtime;

wasm_trap_t *runtime_fault(const char *why) {
  runtime.exhausted = !strcmp(why, OUT_OF_MEMORY);
  return wasmtime_trap_new(why, strlen(why));
}

wasm_trap_t *runtime_refuse(void) {
  runtime.refused = true;
  return runtime_fault("refused");
}
