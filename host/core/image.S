/* The precompiled guests, whose paths the build defines. The native one lies in an executable section, so the dynamic
 * loader maps it as code, and it runs where a process may not make memory executable. */

.macro image name, file
  .balign 4096
  .globl \name, \name\()_end
  .hidden \name, \name\()_end
\name:
  .incbin "\file"
\name\()_end:
.endm

.section .text.guest, "ax", %progbits
image native_image, NATIVE

.section .rodata.guest, "a", %progbits
image pulley_image, PULLEY

.section .note.GNU-stack, "", %progbits
