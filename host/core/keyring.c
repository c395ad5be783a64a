#include "keyring.h"

#include "protected.h"

#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <unistd.h>

#define KEPT_SUBKEYS 64
/* A subkey retires long before either cipher's limits: each message counts as its length plus 256 bytes. */
#define SUBKEY_BYTES (UINT64_C(1) << 36)
#define MESSAGE_COST 256

typedef struct {
  AeadKey key;
  bool ready;
  bool chacha;
  uint8_t name[KEY_ID_SIZE + SALT_SIZE];
} Subkey;

typedef struct {
  KeyList list;
  uint8_t ids[MAX_KEYS][KEY_ID_SIZE];
} Ring;

typedef struct {
  Ring ring;
  Ring incoming;
  uint8_t derived[KEY_SIZE];
  Subkey sealing;
  uint64_t counter;
  uint64_t sealed_bytes;
  Subkey kept[KEPT_SUBKEYS];
  AeadKey underived;
} Vault;

static Vault *vault;
static char source_name[PATH_MAX];
static char source_folder[PATH_MAX];
static bool source_is_environment;
static void (*warn)(const char *message);

/* A child that went on from the parent's counter would repeat its nonces. */
static void wipe_vault(void) {
  if (vault) explicit_bzero(vault, sizeof *vault);
}

/* Deriving and expanding a key leaves copies in the frames below ours. */
[[gnu::noinline]] static void wipe_stack(void) {
  uint8_t frames[8192];
  explicit_bzero(frames, sizeof frames);
}

static void derive(int index, const uint8_t *salt, size_t salt_len, const Ring *ring, const char *info) {
  weir_hkdf(ring->list.keys[index], salt, salt_len, info, strlen(info), vault->derived);
}

static int find_key(const Ring *ring, int count, const uint8_t id[KEY_ID_SIZE]) {
  for (int index = 0; index < count; index++)
    if (!memcmp(ring->ids[index], id, KEY_ID_SIZE)) return index;
  return -1;
}

/* Gives each key its id, and drops a key that is listed again. */
static bool identify(Ring *ring, KeyReport *report) {
  int kept = 0;
  for (int index = 0; index < ring->list.count; index++) {
    derive(index, nullptr, 0, ring, "weir key id");
    int twin = find_key(ring, kept, vault->derived);
    if (twin < 0) {
      memmove(ring->list.keys[kept], ring->list.keys[index], KEY_SIZE);
      memcpy(ring->ids[kept++], vault->derived, KEY_ID_SIZE);
    } else if (memcmp(ring->list.keys[twin], ring->list.keys[index], KEY_SIZE)) {
      snprintf(report->error, sizeof report->error, "two keys have the same id; replace the newer one");
      return false;
    }
  }
  ring->list.count = kept;
  return true;
}

static bool read_source(KeyList *out, KeyReport *report) {
  if (source_is_environment) return keyfile_read_environment(source_name, out, report);
  char path[2 * PATH_MAX + 1];
  snprintf(path, sizeof path, "%s%s%s", source_folder, *source_folder ? "/" : "", source_name);
  return keyfile_read(path, out, report);
}

bool keyring_reload(KeyReport *report) {
  if (!vault) {
    snprintf(report->error, sizeof report->error, "the module was loaded without keyfile or keyenv");
    return false;
  }
  bool ok = read_source(&vault->incoming.list, report) && identify(&vault->incoming, report);
  if (ok) {
    vault->ring = vault->incoming;
    protected_release();
    /* Every subkey goes too. */
    explicit_bzero((uint8_t *)vault + sizeof vault->ring, sizeof *vault - sizeof vault->ring);
    if (report->readable_by_others) warn("the key file can be read by other users; run chmod 600 on it");
  } else {
    explicit_bzero(&vault->incoming, sizeof vault->incoming);
  }
  wipe_stack();
  return ok;
}

bool keyring_open(const char *source, bool from_environment, void (*on_warning)(const char *), KeyReport *report) {
  static bool watching_forks;
  keyring_close();
  warn = on_warning;
  source_is_environment = from_environment;
  snprintf(source_name, sizeof source_name, "%s", source);

  void *memory = mmap(nullptr, sizeof *vault, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED || (!watching_forks && (errno = pthread_atfork(nullptr, nullptr, wipe_vault)))) {
    snprintf(report->error, sizeof report->error, "no memory for the keys: %s", strerror(errno));
    return false;
  }
  watching_forks = true;
  vault = memory;
  if (mlock(vault, sizeof *vault))
    warn("the keys could not be locked in memory and may be swapped out; raise ulimit -l");
  if (madvise(vault, sizeof *vault, MADV_DONTDUMP)) warn("the keys could not be left out of core dumps");
  if (!keyring_reload(report)) return false;
  /* The working folder may change before a reload. Links stay unresolved, as secret mounts swap them. */
  if (*source != '/' && !getcwd(source_folder, sizeof source_folder)) *source_folder = 0;
  return true;
}

void keyring_close(void) {
  protected_release();
  wipe_vault();
  if (vault) munmap(vault, sizeof *vault);
  vault = nullptr;
  *source_folder = 0;
}

int keyring_count(void) { return vault ? vault->ring.list.count : 0; }

uint32_t keyring_id(int index) {
  uint32_t id;
  memcpy(&id, vault->ring.ids[index], sizeof id);
  return be32toh(id);
}

[[gnu::cold, gnu::noinline]] static void make_subkey(Subkey *subkey, int index, bool chacha,
                                                     const uint8_t salt[SALT_SIZE]) {
  derive(index, salt, SALT_SIZE, &vault->ring, chacha ? "weir 1 chacha20-poly1305" : "weir 1 aes-256-gcm");
  weir_aead_init(&subkey->key, chacha, vault->derived);
  wipe_stack();
  memcpy(subkey->name, vault->ring.ids[index], KEY_ID_SIZE);
  memcpy(subkey->name + KEY_ID_SIZE, salt, SALT_SIZE);
  subkey->chacha = chacha;
  subkey->ready = true;
}

const AeadKey *keyring_for_sealing(bool chacha, size_t len, Stamp *stamp) {
  if (!keyring_count()) return nullptr;
  Subkey *subkey = &vault->sealing;
  if (!subkey->ready || subkey->chacha != chacha || vault->sealed_bytes + len > SUBKEY_BYTES) {
    uint8_t salt[SALT_SIZE];
    if (getrandom(salt, sizeof salt, 0) != sizeof salt) return nullptr;
    make_subkey(subkey, 0, chacha, salt);
    vault->counter = vault->sealed_bytes = 0;
  }
  vault->sealed_bytes += len + MESSAGE_COST;
  uint64_t counter = htobe64(vault->counter++);
  memcpy(stamp, subkey->name, sizeof subkey->name);
  memcpy(stamp->counter, &counter, COUNTER_SIZE);
  return &subkey->key;
}

const AeadKey *keyring_for_opening(bool chacha, const Stamp *stamp) {
  if (!keyring_count()) return nullptr;
  Subkey *subkey = &vault->kept[stamp->salt[0] % KEPT_SUBKEYS];
  if (!subkey->ready || subkey->chacha != chacha || memcmp(subkey->name, stamp, sizeof subkey->name)) {
    int index = find_key(&vault->ring, keyring_count(), stamp->key_id);
    if (index < 0) return nullptr;
    make_subkey(subkey, index, chacha, stamp->salt);
  }
  return &subkey->key;
}

const AeadKey *keyring_underived(int index) {
  if (index >= keyring_count()) return nullptr;
  weir_aead_init(&vault->underived, false, vault->ring.list.keys[index]);
  wipe_stack();
  return &vault->underived;
}
