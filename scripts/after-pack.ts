// Says when `npm pack` has made a tarball without the module. It runs after packing, because a script that ran before would
// make npm install every development package for each install from git.

import { existsSync } from "node:fs";

if (!existsSync("build/weir.so"))
  console.error(
    "This tarball has no Redis module, as build/weir.so has not been built. The client, the engine and the offline commands\n" +
      "work without it. To include it, run make build on Linux, and pack again.",
  );
