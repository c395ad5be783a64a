/* The functions of deps/runtime and deps/library that are not part of Wasmtime's own C API. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <wasmtime.h>

/* `image` must stay mapped for ever and, unless it is for Pulley, be executable already. */
wasmtime_error_t *weir_image_load(const uint8_t *image, size_t len, bool pulley, wasm_engine_t **engine,
                                  wasmtime_module_t **module);

enum { KEY_SIZE = 32, NONCE_SIZE = 12, TAG_SIZE = 16 };

/* This is an expanded key. It owns nothing outside itself, so wiping it is enough. */
typedef struct {
  _Alignas(16) uint8_t opaque[576];
} AeadKey;

void weir_hkdf(const uint8_t key[KEY_SIZE], const uint8_t *salt, size_t salt_len, const char *info, size_t info_len,
               uint8_t out[KEY_SIZE]);
void weir_aead_init(AeadKey *out, bool chacha, const uint8_t key[KEY_SIZE]);
/* Both work in place. For sealing, the tag goes after `len`; for opening, `len` includes it. */
bool weir_aead_seal(const AeadKey *key, const uint8_t nonce[NONCE_SIZE], const uint8_t *aad, size_t aad_len,
                    uint8_t *data, size_t len);
bool weir_aead_open(const AeadKey *key, const uint8_t nonce[NONCE_SIZE], const uint8_t *aad, size_t aad_len,
                    uint8_t *data, size_t len);

/* Decodes hex or base64, in constant time. */
bool weir_key_decode(const uint8_t *text, size_t len, uint8_t out[KEY_SIZE]);

enum { DOUBLE_TEXT_SIZE = 32 };

/* Rounds correctly, and returns NaN where the text is no number. */
double weir_double_parse(const uint8_t *text, size_t len);
/* Prints it as JavaScript does. */
size_t weir_double_print(double value, uint8_t out[DOUBLE_TEXT_SIZE]);

/* `out` has room for three times `len`. Bytes that are not UTF-8 pass through. */
size_t weir_case_change(const uint8_t *text, size_t len, bool upper, uint8_t *out);
/* Applies NFKC and case folding. It writes what fits in `room`, and returns the whole length. */
size_t weir_name_fold(const uint8_t *text, size_t len, uint8_t *out, size_t room);

/* Returns the SipHash-2-4 of the bytes. */
uint64_t weir_siphash(uint64_t key0, uint64_t key1, const uint8_t *data, size_t len);

enum { SHA256_SIZE = 32 };

void weir_sha256(const uint8_t *data, size_t len, uint8_t out[SHA256_SIZE]);

/* Returns seconds east of UTC at a Unix time, or INT32_MIN if there is no such IANA zone. */
int32_t weir_zone_offset(const uint8_t *name, size_t len, int64_t seconds);

typedef struct Regex Regex;
enum { REGEX_INVALID = -1, REGEX_TOO_LARGE = -2, REGEX_OUT_OF_TIME = -3 };

Regex *weir_regex_new(const uint8_t *pattern, size_t len, int32_t *error);
/* Returns about how many microseconds it takes to compile, judged from the pattern alone. */
int32_t weir_regex_weight(const Regex *regex);
/* Returns an upper estimate of its bytes, which a search can change. */
size_t weir_regex_size(const Regex *regex);
/* Returns 1, 0 or REGEX_OUT_OF_TIME. */
int32_t weir_regex_match(Regex *regex, const uint8_t *text, size_t len, bool (*out_of_time)(void));
/* Wipes it too. */
void weir_regex_free(Regex *regex);
