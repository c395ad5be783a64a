#include "keyfile.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_FILE_SIZE (64 << 10)

[[gnu::format(printf, 2, 3)]] static bool reject(KeyReport *report, const char *format, ...) {
  size_t used = strlen(report->error);
  va_list args;
  va_start(args, format);
  vsnprintf(report->error + used, sizeof report->error - used, format, args);
  va_end(args);
  return false;
}

/* 32 bytes of text are more likely half of a hex key, or a comment, than a key. */
static bool is_raw_key(const uint8_t *data, size_t len) {
  if (len != KEY_SIZE) return false;
  bool all_hex = true, has_lines = false;
  for (size_t i = 0; i < len; i++) {
    if (data[i] > '~' || (data[i] < ' ' && !isspace(data[i]))) return true;
    all_hex &= isxdigit(data[i]) != 0;
    has_lines |= data[i] == '\n' || data[i] == '\r';
  }
  return !all_hex && !has_lines && data[0] != '#';
}

/* Drops a byte-order mark and narrows UTF-16, in place. Only comments can hold more than ASCII. */
static size_t to_ascii(uint8_t *data, size_t len) {
  if (len >= 3 && !memcmp(data, "\xef\xbb\xbf", 3)) {
    memmove(data, data + 3, len - 3);
    return len - 3;
  }
  if (len < 2) return len;
  bool little = !memcmp(data, "\xff\xfe", 2) || !data[1], big = !memcmp(data, "\xfe\xff", 2) || !data[0];
  if (little == big) return len;
  size_t out = 0;
  for (size_t at = 0; at + 1 < len; at += 2) {
    unsigned unit = data[at + big] | data[at + little] << 8;
    if (unit != 0xfeff) data[out++] = unit < 0x80 ? unit : unit == 0xa0 ? ' ' : '?';
  }
  return out;
}

static size_t space_at(const uint8_t *at, const uint8_t *end) {
  if (at < end && isspace(*at)) return 1;
  return end - at >= 2 && !memcmp(at, "\xc2\xa0", 2) ? 2 : 0;
}

static const uint8_t *skip_spaces(const uint8_t *at, const uint8_t *end) {
  while (space_at(at, end)) at += space_at(at, end);
  return at;
}

/* Only this member is read: such files are edited by hand, and the published sample is not valid JSON. */
static bool parse_json(const uint8_t *at, const uint8_t *end, KeyList *out, KeyReport *report) {
  for (; end - at >= 8; at++) {
    if (strncasecmp((const char *)at, "\"hexkey\"", 8)) continue;
    const uint8_t *value = skip_spaces(at + 8, end);
    if (value == end || *value != ':') continue;
    value = skip_spaces(value + 1, end);
    const uint8_t *close = value < end && *value == '"' ? memchr(value + 1, '"', end - value - 1) : nullptr;
    const uint8_t *digits = close ? skip_spaces(value + 1, close) : nullptr;
    while (close && close > digits && isspace(close[-1])) close--;
    if (!close || !weir_key_decode(digits, close - digits, out->keys[0]))
      return reject(report, "\"hexkey\" is not a string of 64 hex digits");
    out->count = 1;
    return true;
  }
  return reject(report, "it is JSON with no \"hexkey\" member");
}

static bool parse_line(const uint8_t *at, const uint8_t *end, int line, KeyList *out, KeyReport *report) {
  const uint8_t *comment = memchr(at, '#', end - at);
  if (comment) end = comment;
  at = skip_spaces(at, end);
  if (at == end) return true;
  const uint8_t *word_end = at;
  while (word_end < end && !space_at(word_end, end)) word_end++;
  if (skip_spaces(word_end, end) != end)
    return reject(report, "line %d has a space inside it; write one key a line, and start a comment with #", line);
  if (out->count == MAX_KEYS) return reject(report, "it has more than %d keys", MAX_KEYS);
  size_t len = word_end - at;
  if (!weir_key_decode(at, len, out->keys[out->count++]))
    return reject(report, "line %d (%zu characters) is not a key of 64 hex digits or 44 base64 characters%s", line, len,
                  len == KEY_SIZE ? "; a raw key is a whole file of 32 bytes, with no line ending" : "");
  return true;
}

static bool parse(uint8_t *data, size_t len, KeyList *out, KeyReport *report) {
  out->count = 0;
  if (len > MAX_FILE_SIZE) return reject(report, "it is larger than %d KiB", MAX_FILE_SIZE >> 10);
  if (is_raw_key(data, len)) {
    memcpy(out->keys[out->count++], data, KEY_SIZE);
    return true;
  }
  const uint8_t *at = data, *end = data + to_ascii(data, len), *first = skip_spaces(at, end);
  if (first < end && *first == '{') return parse_json(first, end, out, report);
  for (int line = 1; at < end; line++) {
    const uint8_t *stop = at;
    while (stop < end && *stop != '\n' && *stop != '\r') stop++;
    if (!parse_line(at, stop, line, out, report)) return false;
    at = stop + (end - stop >= 2 && !memcmp(stop, "\r\n", 2) ? 2 : 1);
  }
  return out->count || reject(report, "it holds no key");
}

/* A key given in place of a name must not reach the log. */
static bool begin_report(const char *source, const char *name, KeyReport *report) {
  uint8_t key[KEY_SIZE];
  *report = (KeyReport){};
  bool is_key = weir_key_decode((const uint8_t *)name, strlen(name), key);
  explicit_bzero(key, sizeof key);
  if (is_key) return reject(report, "%s was given a key; give it the name of where the key is kept", source);
  reject(report, "%s %.300s: ", source, name);
  for (char *c = report->error; *c; c++)
    if (iscntrl((unsigned char)*c)) *c = '?';
  return true;
}

static bool read_file(int file, uint8_t *data, size_t *len, KeyReport *report) {
  struct stat status;
  if (file < 0 || fstat(file, &status)) return reject(report, "%s", strerror(errno));
  if (!S_ISREG(status.st_mode)) return reject(report, "it is not a regular file");
  report->readable_by_others = status.st_mode & (S_IRGRP | S_IROTH);
  for (ssize_t got; (got = read(file, data + *len, MAX_FILE_SIZE + 1 - *len));) {
    if (got > 0) *len += got;
    else if (errno != EINTR) return reject(report, "%s", strerror(errno));
  }
  return true;
}

bool keyfile_read(const char *path, KeyList *out, KeyReport *report) {
  if (!begin_report("keyfile", path, report)) return false;
  uint8_t data[MAX_FILE_SIZE + 1];
  size_t len = 0;
  /* Without O_NONBLOCK, opening a named pipe would stall the server. */
  int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  bool ok = read_file(file, data, &len, report) && parse(data, len, out, report);
  if (file >= 0) close(file);
  explicit_bzero(data, len);
  return ok;
}

bool keyfile_read_environment(const char *name, KeyList *out, KeyReport *report) {
  if (!begin_report("keyenv", name, report)) return false;
  const char *value = getenv(name);
  if (!value) return reject(report, "the variable is not set");
  uint8_t data[MAX_FILE_SIZE + 1];
  size_t len = strnlen(value, sizeof data);
  bool ok = parse(memcpy(data, value, len), len, out, report);
  explicit_bzero(data, len);
  return ok;
}
