#include "textflag.h"

// Each function takes a number of pixels that is a positive multiple of 8.

// These shuffles swap red and blue, and put green in the places of both.
DATA swapped<>+0(SB)/8, $0x0704050603000102
DATA swapped<>+8(SB)/8, $0x0f0c0d0e0b08090a
GLOBL swapped<>(SB), RODATA|NOPTR, $16
DATA greens<>+0(SB)/8, $0x8005800580018001
DATA greens<>+8(SB)/8, $0x800d800d80098009
GLOBL greens<>(SB), RODATA|NOPTR, $16

// func subtractGreenAVX2(argb, row *uint32, n int) uint32
TEXT ·subtractGreenAVX2(SB), NOSPLIT, $0-28
	MOVQ           argb+0(FP), DI
	MOVQ           row+8(FP), SI
	MOVQ           n+16(FP), CX
	XORQ           AX, AX
	VBROADCASTI128 swapped<>(SB), Y4
	VBROADCASTI128 greens<>(SB), Y5
	VPCMPEQB       Y3, Y3, Y3 // common

loop:
	VMOVDQU (SI)(AX*4), Y0
	VPAND   Y0, Y3, Y3
	VPSHUFB Y5, Y0, Y1
	VPSHUFB Y4, Y0, Y0
	VPSUBB  Y1, Y0, Y0
	VMOVDQU Y0, (DI)(AX*4)
	ADDQ    $8, AX
	CMPQ    AX, CX
	JB      loop

	VEXTRACTI128 $1, Y3, X0
	VPAND        X0, X3, X3
	VPSRLDQ      $8, X3, X0
	VPAND        X0, X3, X3
	VPSRLDQ      $4, X3, X0
	VPAND        X0, X3, X3
	VMOVD        X3, AX
	MOVL         AX, ret+24(FP)
	VZEROUPPER
	RET

// DIFFERENCE sums, for each pixel, the distances between its channels in from and in Y2. It needs bytes of 1 in Y14,
// and words of 1 in Y15.
#define DIFFERENCE(from, to) \
	VPSUBUSB   Y2, from, to; \
	VPSUBUSB   from, Y2, Y5; \
	VPOR       Y5, to, to;   \
	VPMADDUBSW Y14, to, to;  \
	VPMADDWD   Y15, to, to

// func subtractSelectedAVX2(dst, row, above *uint32, n int)
TEXT ·subtractSelectedAVX2(SB), NOSPLIT, $0-32
	MOVQ     dst+0(FP), DI
	MOVQ     row+8(FP), SI
	MOVQ     above+16(FP), R8
	MOVQ     n+24(FP), CX
	XORQ     AX, AX
	VPCMPEQB Y0, Y0, Y0
	VPABSB   Y0, Y14
	VPABSW   Y0, Y15

loop:
	VMOVDQU   (SI)(AX*4), Y0  // left
	VMOVDQU   4(R8)(AX*4), Y1 // above
	VMOVDQU   (R8)(AX*4), Y2  // corner
	DIFFERENCE(Y0, Y3)
	DIFFERENCE(Y1, Y4)
	VPCMPGTD  Y4, Y3, Y3      // left differs more
	VPBLENDVB Y3, Y0, Y1, Y1
	VMOVDQU   4(SI)(AX*4), Y0
	VPSUBB    Y1, Y0, Y0
	VMOVDQU   Y0, (DI)(AX*4)
	ADDQ      $8, AX
	CMPQ      AX, CX
	JB        loop
	VZEROUPPER
	RET
