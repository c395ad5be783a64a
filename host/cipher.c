/* Seals and opens texts by handle. The guest chooses the first bytes of an envelope and what it is bound to;
 * it can choose neither key nor nonce. */
#include "cache.h"
#include "imports.h"
#include "keyring.h"

#include <endian.h>
#include <string.h>

enum { NOT_AUTHENTIC = -1, NO_SUCH_KEY = -2 };

typedef struct {
  uint8_t prefix[4];
  Stamp stamp;
} Header;

typedef struct {
  uint8_t nonce[NONCE_SIZE];
  uint8_t *aad;
  size_t aad_len;
} Binding;

static uint8_t *append_name(uint8_t *out, Text name) {
  if (!name.data) return out;
  uint64_t len = htobe64(name.len);
  return mempcpy(mempcpy(out, &len, sizeof len), name.data, name.len);
}

/* `aad` is NULL when memory runs out. */
static Binding bind(const Header *header, Text name, Text field) {
  Binding binding = {.aad = texts_scratch(sizeof *header + 2 * sizeof(uint64_t) + name.len + field.len)};
  if (!binding.aad) return binding;
  binding.aad_len = append_name(append_name(mempcpy(binding.aad, header, sizeof *header), name), field) - binding.aad;
  memcpy(binding.nonce + NONCE_SIZE - COUNTER_SIZE, header->stamp.counter, COUNTER_SIZE);
  return binding;
}

IMPORT(cipher_seal) {
  TEXT(plain, 0);
  OPTIONAL_TEXT(name, 2);
  OPTIONAL_TEXT(field, 3);
  size_t len = sizeof(Header) + plain.len + TAG_SIZE;
  SCRATCH(out, len);
  Header *header = (Header *)out;
  uint32_t prefix = htobe32(a[4].i32);
  memcpy(header->prefix, &prefix, sizeof prefix);
  const AeadKey *key = keyring_for_sealing(a[1].i32, plain.len, &header->stamp);
  if (!key) RETURN(i32, NO_SUCH_KEY);
  Binding binding = bind(header, name, field);
  REQUIRE(binding.aad, "out of memory");
  uint8_t *body = memcpy(out + sizeof *header, plain.data, plain.len);
  REQUIRE(weir_aead_seal(key, binding.nonce, binding.aad, binding.aad_len, body, plain.len), "too long to encrypt");
  RETURN_TEXT(.data = out, .len = len);
}

IMPORT(cipher_open) {
  TEXT(sealed, 0);
  OPTIONAL_TEXT(name, 2);
  OPTIONAL_TEXT(field, 3);
  if (sealed.len < sizeof(Header) + TAG_SIZE) RETURN(i32, NOT_AUTHENTIC);
  const Header *header = (const Header *)sealed.data;
  const AeadKey *key = keyring_for_opening(a[1].i32, &header->stamp);
  if (!key) RETURN(i32, NO_SUCH_KEY);
  size_t len = sealed.len - sizeof *header;
  Binding binding = bind(header, name, field);
  REQUIRE(binding.aad, "out of memory");
  SCRATCH(out, len);
  texts.secret = true;
  memcpy(out, header + 1, len);
  if (!weir_aead_open(key, binding.nonce, binding.aad, binding.aad_len, out, len)) RETURN(i32, NOT_AUTHENTIC);
  RETURN_TEXT(.data = out, .len = len - TAG_SIZE);
}

IMPORT(cipher_open_bare) {
  TEXT(sealed, 0);
  TEXT(nonce, 1);
  if (nonce.len != NONCE_SIZE || sealed.len < TAG_SIZE) RETURN(i32, NOT_AUTHENTIC);
  SCRATCH(out, sealed.len);
  texts.secret = true;
  const AeadKey *key;
  for (int index = 0; (key = keyring_underived(index)); index++)
    if (weir_aead_open(key, nonce.data, NULL, 0, memcpy(out, sealed.data, sealed.len), sealed.len))
      RETURN_TEXT(.data = out, .len = sealed.len - TAG_SIZE);
  RETURN(i32, NO_SUCH_KEY);
}

IMPORT(keyring_id) { RETURN(i64, a[0].i32 >= 0 && a[0].i32 < keyring_count() ? (int64_t)keyring_id(a[0].i32) : -1); }

IMPORT(keyring_reload) {
  KeyReport report;
  if (keyring_reload(&report)) {
    /* What was made with a key must not outlive it. */
    texts.lease++;
    cache_clear();
    RETURN(i32, NO_TEXT);
  }
  size_t len = strlen(report.error);
  SCRATCH(message, len);
  RETURN_TEXT(.data = memcpy(message, report.error, len), .len = len);
}

const Import cipher_imports[] = {ENTRY(cipher_seal), ENTRY(cipher_open),    ENTRY(cipher_open_bare),
                                 ENTRY(keyring_id),  ENTRY(keyring_reload), {0}};
