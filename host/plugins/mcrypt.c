/* A cipher plug-in over libmcrypt, for data that CryptoModule wrote. Arguments: algo=, mode=, key= and iv=. */
#include <mcrypt.h>
#include <stdio.h>
#include <string.h>

#define EXPORT [[gnu::visibility("default")]]

static MCRYPT cipher;
static char key[256], iv[256];

static char *value_of(const char *name, int argc, char **argv, char *otherwise) {
  size_t len = strlen(name);
  for (int i = argc - 1; i >= 0; i--)
    if (!strncmp(argv[i], name, len) && argv[i][len] == '=') return argv[i] + len + 1;
  return otherwise;
}

static int refuse(const char *why) {
  fprintf(stderr, "mcrypt plug-in: %s\n", why);
  return -1;
}

EXPORT int init(int argc, char **argv) {
  const char *given_key = value_of("key", argc, argv, ""), *given_iv = value_of("iv", argc, argv, "");
  cipher = mcrypt_module_open(value_of("algo", argc, argv, "rijndael-128"), nullptr,
                              value_of("mode", argc, argv, "cbc"), nullptr);
  if (cipher == MCRYPT_FAILED) return refuse("libmcrypt has no such algorithm and mode");
  if (!*given_key) return refuse("key= is missing; there is no default key");
  if (strlen(given_iv) != (size_t)mcrypt_enc_get_iv_size(cipher))
    return refuse("iv= has the wrong length for this algorithm");
  /* The cipher takes its full key size: a longer key is cut, and a shorter one padded with zeros. */
  memset(key, 0, sizeof key);
  memcpy(key, given_key, strnlen(given_key, sizeof key));
  memcpy(iv, given_iv, strnlen(given_iv, sizeof iv));
  return 0;
}

static int apply(int (*direction)(MCRYPT, void *, int), void *buffer, int len) {
  if (mcrypt_generic_init(cipher, key, mcrypt_enc_get_key_size(cipher), iv) < 0) return -1;
  int failed = direction(cipher, buffer, len);
  mcrypt_generic_deinit(cipher);
  return failed;
}

EXPORT int encrypt(void *buffer, int len) { return apply(mcrypt_generic, buffer, len); }

EXPORT int decrypt(void *buffer, int len) { return apply(mdecrypt_generic, buffer, len); }

EXPORT int blocksize(void) { return mcrypt_enc_get_block_size(cipher); }
