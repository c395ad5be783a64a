/* The module shows the server nothing else, so no name in it can clash with another module's. */
VERSION {
  {
    global: RedisModule_OnLoad;
    local: *;
  };
}

/* Zig's own option would also drop the functions' names, which profiles and crash reports need. */
SECTIONS {
  /DISCARD/ : { *(.debug_*) }
} INSERT AFTER .comment;
