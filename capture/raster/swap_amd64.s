#include "textflag.h"

DATA order<>+0(SB)/8, $0x0704050603000102
DATA order<>+8(SB)/8, $0x0f0c0d0e0b08090a
GLOBL order<>(SB), RODATA|NOPTR, $16

// func swapAVX2(dst, src *byte, n int, opaque uint32)
TEXT ·swapAVX2(SB), NOSPLIT, $0-28
	MOVQ           dst+0(FP), DI
	MOVQ           src+8(FP), SI
	MOVQ           n+16(FP), CX
	MOVL           opaque+24(FP), DX
	VMOVD          DX, X2
	VPBROADCASTD   X2, Y2
	VBROADCASTI128 order<>(SB), Y1
	XORQ           AX, AX

loop:
	VPOR    (SI)(AX*1), Y2, Y0
	VPSHUFB Y1, Y0, Y0
	VMOVDQU Y0, (DI)(AX*1)
	ADDQ    $32, AX
	CMPQ    AX, CX
	JB      loop
	VZEROUPPER
	RET
