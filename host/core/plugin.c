#include "plugin.h"

#include "imports.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MAX_BLOCK_SIZE 4096
#define MAX_ARGFILE_SIZE 16384

static int (*encrypt_in_place)(void *buffer, int len);
static int (*decrypt_in_place)(void *buffer, int len);
static int block_size;

static bool start(const char *path, int argc, const char *const *argv, char *error, size_t error_size) {
  void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  if (!library) return snprintf(error, error_size, "cannot load the cipher plug-in: %s", dlerror()), false;

  static const char *const names[] = {"init", "encrypt", "decrypt", "blocksize"};
  void *functions[4];
  for (int i = 0; i < 4; i++) {
    if ((functions[i] = dlsym(library, names[i]))) continue;
    dlclose(library);
    return snprintf(error, error_size, "the cipher plug-in has no function %s", names[i]), false;
  }

  /* Never freed: init may write into its arguments and keep pointers to them. The padding is for plug-ins that
   * read a whole key's length from a shorter one. */
  static char **copies;
  copies = calloc(argc + 1, sizeof *copies);
  for (int i = 0; i < argc; i++) {
    if (!copies || !(copies[i] = calloc(strlen(argv[i]) + 257, 1)))
      return snprintf(error, error_size, "out of memory"), false;
    strcpy(copies[i], argv[i]);
  }
  if (((int (*)(int, char **))functions[0])(argc, copies))
    return snprintf(error, error_size, "the cipher plug-in's init refused its arguments"), false;

  block_size = ((int (*)(void))functions[3])();
  if (block_size < 0 || block_size > MAX_BLOCK_SIZE)
    return snprintf(error, error_size, "the cipher plug-in has a block size of %d", block_size), false;
  encrypt_in_place = functions[1];
  decrypt_in_place = functions[2];
  return true;
}

/* Each returns what is wrong, or null. */
static const char *split_lines(char *text, PluginArguments *arguments) {
  int given = arguments->count;
  if (!strncmp(text, "\xef\xbb\xbf", 3)) text += 3;
  for (char *rest, *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(nullptr, "\r\n", &rest)) {
    line += strspn(line, " \t");
    for (char *end = line + strlen(line); end > line && strchr(" \t", end[-1]);) *--end = 0;
    if (!*line || *line == '#') continue;
    /* Read as one argument, "key=a iv=b" would quietly be another key. */
    const char *gap = strpbrk(line, " \t");
    if (gap && strchr(gap, '=')) return "put each argument on a line of its own";
    if (arguments->count == MAX_PLUGIN_ARGUMENTS) return "it has too many arguments";
    arguments->items[arguments->count++] = line;
  }
  return arguments->count > given ? nullptr : "it has no arguments";
}

static const char *read_argfile(const char *path, char text[MAX_ARGFILE_SIZE + 1], PluginArguments *arguments) {
  int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  ssize_t len = file < 0 ? -1 : read(file, text, MAX_ARGFILE_SIZE + 1);
  const char *problem = len < 0 ? strerror(errno) : nullptr;
  if (file >= 0) close(file);
  if (problem) return problem;
  if (len > MAX_ARGFILE_SIZE) return "it is over 16 KiB";
  if (memchr(text, 0, len)) return "it is UTF-16 or binary; save it as UTF-8";
  text[len] = 0;
  return split_lines(text, arguments);
}

bool plugin_open(const char *path, PluginArguments arguments, const char *argfile, char *error, size_t error_size) {
  char text[MAX_ARGFILE_SIZE + 1];
  const char *problem = argfile ? read_argfile(argfile, text, &arguments) : nullptr;
  if (problem) snprintf(error, error_size, "cannot use plugin-argfile: %s", problem);
  bool started = !problem && start(path, arguments.count, arguments.items, error, error_size);
  explicit_bzero(text, sizeof text);
  return started;
}

IMPORT(plugin_block_size) { RETURN(i32, block_size); }

IMPORT(plugin_apply) {
  TEXT(input, 0);
  REQUIRE(encrypt_in_place, "no plug-in is loaded");
  if (input.len > INT_MAX) RETURN(i32, NO_TEXT);
  SCRATCH(out, input.len);
  texts.secret = true;
  memcpy(out, input.data, input.len);
  if ((a[1].i32 ? encrypt_in_place : decrypt_in_place)(out, (int)input.len)) RETURN(i32, NO_TEXT);
  RETURN_TEXT(.data = out, .len = input.len);
}

IMPORTS(plugin_imports, "crypto", ENTRY(plugin_block_size), ENTRY(plugin_apply));
