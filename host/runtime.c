#include "runtime.h"

#include "protected.h"
#include "system.h"
#include "texts.h"

#include <stdio.h>
#include <string.h>

/* WASM cannot give pages back, so an instance that has touched more than this is replaced. */
#define KEPT_MEMORY (8u << 20)
#define MAX_IMPORTS 160

extern const uint8_t native_image[], native_image_end[], pulley_image[], pulley_image_end[];

RuntimeState runtime;

static wasm_engine_t *engine;
static wasmtime_module_t *module;
static const Import *const *import_tables;
static bool refused;

static struct {
  wasmtime_store_t *store;
  wasmtime_context_t *context;
  wasmtime_func_t run;
  /* The memory never moves or grows. */
  uint8_t *base;
  size_t size;
  size_t used;
} guest;

/* Takes ownership of both; true if there was either. */
static bool failed(wasmtime_error_t *error, wasm_trap_t *trap) {
  if (!error && !trap) return false;
  wasm_name_t message;
  if (error) wasmtime_error_message(error, &message);
  else wasm_trap_message(trap, &message);
  snprintf(runtime.error, sizeof runtime.error, "%.*s", (int)message.size, message.data);
  for (char *c = runtime.error; *c; c++)
    if (*c == '\n' || *c == '\r') *c = ' ';
  wasm_name_delete(&message);
  if (error) wasmtime_error_delete(error);
  if (trap) wasm_trap_delete(trap);
  return true;
}

static wasm_trap_t *unavailable(void *env, wasmtime_caller_t *caller, wasmtime_val_raw_t *a, size_t slots) {
  (void)env, (void)caller, (void)a, (void)slots;
  return runtime_fault("this host lacks an import");
}

static ImportFunction *find_import(const wasm_name_t *name) {
  for (const Import *const *table = import_tables; *table; table++)
    for (const Import *import = *table; import->name; import++)
      if (strlen(import->name) == name->size && !memcmp(import->name, name->data, name->size)) return import->function;
  return unavailable;
}

static void drop_instance(void) {
  protected_release();
  if (guest.store) wasmtime_store_delete(guest.store);
  memset(&guest, 0, sizeof guest);
  runtime.guest_cache = 0;
}

static bool find_export(const wasmtime_instance_t *instance, const char *name, wasmtime_extern_t *out) {
  if (wasmtime_instance_export_get(guest.context, instance, name, strlen(name), out)) return true;
  snprintf(runtime.error, sizeof runtime.error, "the guest does not export %s", name);
  return false;
}

static bool create_instance(void) {
  guest.store = wasmtime_store_new(engine, NULL, NULL);
  guest.context = wasmtime_store_context(guest.store);

  wasm_importtype_vec_t wanted;
  wasmtime_module_imports(module, &wanted);
  wasmtime_extern_t imports[MAX_IMPORTS];
  size_t count = 0;
  for (; count < wanted.size && count < MAX_IMPORTS; count++) {
    const wasm_importtype_t *import = wanted.data[count];
    imports[count].kind = WASMTIME_EXTERN_FUNC;
    wasmtime_func_new_unchecked(guest.context, wasm_externtype_as_functype_const(wasm_importtype_type(import)),
                                find_import(wasm_importtype_name(import)), NULL, NULL, &imports[count].of.func);
  }
  wasm_importtype_vec_delete(&wanted);

  wasmtime_instance_t instance;
  wasmtime_extern_t run, memory;
  wasm_trap_t *trap = NULL;
  wasmtime_error_t *error = wasmtime_instance_new(guest.context, module, imports, count, &instance, &trap);
  if (failed(error, trap) || !find_export(&instance, "run", &run) || !find_export(&instance, "memory", &memory)) {
    drop_instance();
    return false;
  }
  guest.run = run.of.func;
  guest.base = wasmtime_memory_data(guest.context, &memory.of.memory);
  guest.size = wasmtime_memory_data_size(guest.context, &memory.of.memory);
  return true;
}

bool runtime_start(bool pulley, const Import *const *tables) {
  const uint8_t *image = pulley ? pulley_image : native_image;
  size_t len = (pulley ? pulley_image_end : native_image_end) - image;
  runtime.pulley = pulley;
  import_tables = tables;
  if (!failed(weir_image_load(image, len, pulley, &engine, &module), NULL) && create_instance()) return true;
  runtime_stop();
  return false;
}

void runtime_stop(void) {
  drop_instance();
  if (module) wasmtime_module_delete(module);
  if (engine) wasm_engine_delete(engine);
  module = NULL;
  engine = NULL;
}

GuestOutcome runtime_call(int32_t entry) {
  /* The image has been instantiated before, so only address space can be lacking. */
  runtime.exhausted = !guest.store && !create_instance();
  if (runtime.exhausted) return GUEST_TRAPPED;
  wasmtime_val_raw_t slots[] = {{.i32 = entry}, {.i32 = texts.count}, {.i32 = runtime.settings}};
  wasm_trap_t *trap = NULL;
  refused = false;
  system_begin_call();
  runtime.busy = true;
  wasmtime_error_t *error = wasmtime_func_call_unchecked(guest.context, &guest.run, slots, 3, &trap);
  runtime.busy = false;

  if (!error && !trap) {
    runtime_note_memory((uint32_t)slots[0].i32);
    if (guest.used > KEPT_MEMORY) drop_instance();
    return GUEST_RETURNED;
  }
  failed(error, trap);
  if (!refused || guest.used > KEPT_MEMORY) drop_instance();
  if (refused) return GUEST_REFUSED;
  runtime.traps += !runtime.exhausted;
  return GUEST_TRAPPED;
}

void runtime_note_memory(size_t used) {
  if (used > guest.used) guest.used = used;
}

size_t runtime_memory_used(void) { return guest.used; }

uint8_t *runtime_span(uint32_t offset, uint64_t len) { return offset + len <= guest.size ? guest.base + offset : NULL; }

wasm_trap_t *runtime_fault(const char *why) {
  runtime.exhausted = !strcmp(why, OUT_OF_MEMORY);
  return wasmtime_trap_new(why, strlen(why));
}

wasm_trap_t *runtime_refuse(void) {
  refused = true;
  return runtime_fault("refused");
}
