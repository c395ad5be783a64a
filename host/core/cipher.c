#include "cipher.h"

#include "cache.h"
#include "keyring.h"
#include "protected.h"

#include <endian.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  uint8_t prefix[4];
  Stamp stamp;
} Header;

typedef enum { APPLIED, REJECTED, EXHAUSTED } Applied;

static inline uint8_t *append_name(uint8_t *out, Text name) {
  if (!name.data) return out;
  uint64_t len = htobe64(name.len);
  return mempcpy(mempcpy(out, &len, sizeof len), name.data, name.len);
}

/* Seals or opens `body` in place, bound to the header and the names. Their copy lasts no longer than this. */
static inline Applied apply(typeof(weir_aead_seal) *cipher, const AeadKey *key, const Header *header, Text name,
                            Text field, uint8_t *body, size_t len) {
  /* A nonce is zeros, and then the counter. */
  static uint8_t usual[1024], nonce[NONCE_SIZE];
  size_t room = sizeof *header + 2 * sizeof(uint64_t) + name.len + field.len;
  uint8_t *aad = __builtin_expect(room <= sizeof usual, true) ? usual : malloc(room);
  if (!aad) return EXHAUSTED;
  memcpy(nonce + NONCE_SIZE - COUNTER_SIZE, header->stamp.counter, COUNTER_SIZE);
  size_t aad_len = append_name(append_name(mempcpy(aad, header, sizeof *header), name), field) - aad;
  bool applied = cipher(key, nonce, aad, aad_len, body, len);
  if (aad != usual) free(aad);
  return applied ? APPLIED : REJECTED;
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
  uint8_t *body = memcpy(out + sizeof *header, plain.data, plain.len);
  Applied applied = apply(weir_aead_seal, key, header, name, field, body, plain.len);
  if (applied != APPLIED) texts.secret = true;
  REQUIRE(applied == APPLIED, applied == EXHAUSTED ? OUT_OF_MEMORY : "too long to encrypt");
  RETURN_TEXT(.data = out, .len = len);
}

int32_t cipher_open(Text sealed, bool chacha, Text name, Text field) {
  if (sealed.len < sizeof(Header) + TAG_SIZE) return NOT_AUTHENTIC;
  const Header *header = (const Header *)sealed.data;
  const AeadKey *key = keyring_for_opening(chacha, &header->stamp);
  if (!key) return NO_SUCH_KEY;
  size_t len = sealed.len - sizeof *header;
  uint8_t *out = texts_scratch(len);
  if (!out) return NO_ROOM_TO_OPEN;
  texts.secret = true;
  Applied applied = apply(weir_aead_open, key, header, name, field, memcpy(out, header + 1, len), len);
  if (applied == REJECTED) return NOT_AUTHENTIC;
  int32_t plain = applied == APPLIED ? texts_claim() : NO_TEXT;
  if (plain == NO_TEXT) return NO_ROOM_TO_OPEN;
  texts.items[plain] = (Text){.data = out, .len = len - TAG_SIZE};
  return plain;
}

FLATTEN IMPORT(cipher_open) {
  TEXT(sealed, 0);
  OPTIONAL_TEXT(name, 2);
  OPTIONAL_TEXT(field, 3);
  int32_t plain = cipher_open(sealed, a[1].i32, name, field);
  REQUIRE(plain != NO_ROOM_TO_OPEN, OUT_OF_MEMORY);
  RETURN(i32, plain);
}

IMPORT(cipher_open_bare) {
  TEXT(sealed, 0);
  TEXT(nonce, 1);
  if (nonce.len != NONCE_SIZE || sealed.len < TAG_SIZE) RETURN(i32, NOT_AUTHENTIC);
  SCRATCH(out, sealed.len);
  texts.secret = true;
  const AeadKey *key;
  for (int index = 0; (key = keyring_underived(index)); index++)
    if (weir_aead_open(key, nonce.data, nullptr, 0, memcpy(out, sealed.data, sealed.len), sealed.len))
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

IMPORT(memory_protect) {
  enum { WASM_PAGE = 64 << 10 };
  SPAN(range, 0);
  REQUIRE((uint32_t)a[0].i32 % WASM_PAGE == 0 && range_len % WASM_PAGE == 0, "the range is not of whole pages");
  RETURN(i32, protected_extend(range, range_len));
}

IMPORTS(cipher_imports, "crypto", ENTRY(memory_protect), ENTRY(cipher_seal), ENTRY(cipher_open),
        ENTRY(cipher_open_bare), ENTRY(keyring_id), ENTRY(keyring_reload));
