/* A module that takes the name of a command that Weir declares after all of its types. It can be unloaded. */

static int handle(void *ctx, void *argv, int argc) { return 0; }

/* A context starts with the function that finds all others. */
int RedisModule_OnLoad(void **ctx, void *argv, int argc) {
  int (*get_api)(const char *name, void *out) = ctx[0];
  void (*set_name)(void *ctx, const char *name, int version, int api);
  int (*create_command)(void *ctx, const char *name, void *handler, const char *flags, int first, int last, int step);
  get_api("RedisModule_SetModuleAttribs", &set_name);
  get_api("RedisModule_CreateCommand", &create_command);
  set_name(ctx, "rival", 1, 1);
  return create_command(ctx, "crypto.hindexes", handle, "", 0, 0, 0);
}
