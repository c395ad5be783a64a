#include "instance.h"

#include "protected.h"
#include "system.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* WASM cannot give pages back, so an instance that has touched more than this is replaced. */
#define KEPT_MEMORY (8u << 20)
/* This is the version of the imports that the host has; assembly/abi/imports/version.ts has the guest's. */
#define ABI_VERSION 1

extern const uint8_t native_image[], native_image_end[], pulley_image[], pulley_image_end[];

extern const ImportTable text_imports, system_imports, cache_imports, regex_imports, cipher_imports, plugin_imports;
static const ImportTable *const core_tables[] = {&text_imports,   &system_imports, &cache_imports, &regex_imports,
                                                 &cipher_imports, &plugin_imports, nullptr};
static const ImportTable *const *host_tables;

static wasm_engine_t *engine;
static wasmtime_module_t *module;

static struct {
  wasmtime_store_t *store;
  wasmtime_context_t *context;
  wasmtime_func_t run;
} guest;

#define COMPLAIN(...) (snprintf(runtime.error, sizeof runtime.error, __VA_ARGS__), false)

/* Takes ownership of both, and returns whether there was either. */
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

IMPORT(unavailable) { return runtime_fault("this host lacks an import"); }

static bool is_named(const wasm_name_t *name, const char *text) {
  return strlen(text) == name->size && !memcmp(text, name->data, name->size);
}

/* Returns null for an import that its namespace should have, and does not. */
static ImportFunction *find_import(const wasm_name_t *space, const wasm_name_t *name) {
  const ImportTable *const *lists[] = {core_tables, host_tables};
  ImportFunction *otherwise = import_unavailable;
  for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
    for (const ImportTable *const *table = lists[i]; *table; table++) {
      if (!is_named(space, (*table)->space)) continue;
      otherwise = nullptr;
      for (const Import *import = (*table)->imports; import->name; import++)
        if (is_named(name, import->name)) return import->function;
    }
  return otherwise;
}

static bool link_import(const wasm_importtype_t *wanted, wasmtime_extern_t *out) {
  const wasm_name_t *space = wasm_importtype_module(wanted), *name = wasm_importtype_name(wanted);
  const wasm_functype_t *type = wasm_externtype_as_functype_const(wasm_importtype_type(wanted));
  ImportFunction *function = find_import(space, name);
  if (!function || !type)
    return COMPLAIN("the host lacks the import %.*s.%.*s", (int)space->size, space->data, (int)name->size, name->data);
  out->kind = WASMTIME_EXTERN_FUNC;
  wasmtime_func_new_unchecked(guest.context, type, function, nullptr, nullptr, &out->of.func);
  return true;
}

static bool instantiate(wasmtime_instance_t *instance) {
  wasm_importtype_vec_t wanted;
  wasmtime_module_imports(module, &wanted);
  wasmtime_extern_t *imports = calloc(wanted.size + 1, sizeof *imports);
  bool ok = imports || COMPLAIN(OUT_OF_MEMORY);
  for (size_t i = 0; ok && i < wanted.size; i++) ok = link_import(wanted.data[i], &imports[i]);
  if (ok) {
    wasm_trap_t *trap = nullptr;
    wasmtime_error_t *error = wasmtime_instance_new(guest.context, module, imports, wanted.size, instance, &trap);
    ok = !failed(error, trap);
  }
  free(imports);
  wasm_importtype_vec_delete(&wanted);
  return ok;
}

static bool find_export(const wasmtime_instance_t *instance, const char *name, int kind, wasmtime_extern_t *out) {
  bool found = wasmtime_instance_export_get(guest.context, instance, name, strlen(name), out) && out->kind == kind;
  return found || COMPLAIN("the guest does not export %s", name);
}

static bool has_our_version(const wasmtime_instance_t *instance) {
  wasmtime_extern_t global;
  wasmtime_val_t version;
  if (!find_export(instance, "ABI_VERSION", WASMTIME_EXTERN_GLOBAL, &global)) return false;
  wasmtime_global_get(guest.context, &global.of.global, &version);
  return version.of.i32 == ABI_VERSION ||
         COMPLAIN("the guest needs version %d of the imports, and the host has %d", version.of.i32, ABI_VERSION);
}

OUT_OF_LINE static void drop_instance(void) {
  protected_release();
  if (guest.store) wasmtime_store_delete(guest.store);
  memset(&guest, 0, sizeof guest);
  runtime.memory = (GuestMemory){};
}

OUT_OF_LINE static bool create_instance(void) {
  guest.store = wasmtime_store_new(engine, nullptr, nullptr);
  guest.context = wasmtime_store_context(guest.store);
  wasmtime_instance_t instance;
  wasmtime_extern_t run, memory;
  if (!instantiate(&instance) || !has_our_version(&instance) ||
      !find_export(&instance, "run", WASMTIME_EXTERN_FUNC, &run) ||
      !find_export(&instance, "memory", WASMTIME_EXTERN_MEMORY, &memory)) {
    drop_instance();
    return false;
  }
  guest.run = run.of.func;
  runtime.memory.base = wasmtime_memory_data(guest.context, &memory.of.memory);
  runtime.memory.size = wasmtime_memory_data_size(guest.context, &memory.of.memory);
  return true;
}

bool instance_start(bool pulley, const ImportTable *const *tables) {
  const uint8_t *image = pulley ? pulley_image : native_image;
  size_t len = (pulley ? pulley_image_end : native_image_end) - image;
  runtime.pulley = pulley;
  host_tables = tables;
  if (!failed(weir_image_load(image, len, pulley, &engine, &module), nullptr) && create_instance()) return true;
  instance_stop();
  return false;
}

void instance_stop(void) {
  drop_instance();
  if (module) wasmtime_module_delete(module);
  if (engine) wasm_engine_delete(engine);
  module = nullptr;
  engine = nullptr;
}

/* Takes ownership of what a call ended with. */
OUT_OF_LINE static GuestOutcome end_early(wasmtime_error_t *error, wasm_trap_t *trap) {
  bool refused = runtime.refused;
  runtime.refused = false;
  failed(error, trap);
  if (!refused || runtime.memory.used > KEPT_MEMORY) drop_instance();
  if (refused) return GUEST_REFUSED;
  runtime.traps += !runtime.exhausted;
  return GUEST_TRAPPED;
}

GuestOutcome instance_call(int32_t entry) {
  /* These are not on the stack, where they would need a canary. */
  static wasmtime_val_raw_t slots[3];
  static wasm_trap_t *trap;
  /* The image has been instantiated before, so only address space can be lacking. */
  runtime.exhausted = !guest.store && !create_instance();
  if (runtime.exhausted) return GUEST_TRAPPED;
  slots[0].i32 = entry;
  slots[1].i32 = texts.count;
  slots[2].i32 = runtime.settings;
  trap = nullptr;
  system_begin_call();
  runtime.busy = true;
  wasmtime_error_t *error = wasmtime_func_call_unchecked(guest.context, &guest.run, slots, 3, &trap);
  runtime.busy = false;
  if (error || trap) return end_early(error, trap);
  runtime_note_memory((uint32_t)slots[0].i32);
  if (runtime.memory.used > KEPT_MEMORY) drop_instance();
  return GUEST_RETURNED;
}
