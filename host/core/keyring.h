/* The keys, and the subkeys derived from them. All of them live in one mapping that is locked, left out of
 * core dumps, and wiped in a forked child. */
#pragma once

#include "keyfile.h"

enum { KEY_ID_SIZE = 4, SALT_SIZE = 16, COUNTER_SIZE = 8 };

/* A stamp is what an envelope says of its key and nonce. */
typedef struct {
  uint8_t key_id[KEY_ID_SIZE];
  uint8_t salt[SALT_SIZE];
  uint8_t counter[COUNTER_SIZE];
} Stamp;

/* Names the source and reads it. `warn` is kept for later reloads. */
bool keyring_open(const char *source, bool from_environment, void (*warn)(const char *message), KeyReport *report);
/* On failure the old keys stay in force. */
bool keyring_reload(KeyReport *report);
void keyring_close(void);

int keyring_count(void);
uint32_t keyring_id(int index);

/* Each key below is good until the next call into the keyring, and null if there is none. */

/* Writes a stamp that has never been used, for a message of `len` bytes. */
const AeadKey *keyring_for_sealing(bool chacha, size_t len, Stamp *stamp);
const AeadKey *keyring_for_opening(bool chacha, const Stamp *stamp);
/* Returns AES-256-GCM under the key itself, for data that other software wrote. */
const AeadKey *keyring_underived(int index);
