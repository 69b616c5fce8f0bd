#include "textflag.h"

// Each function takes a number of pixels that is a positive multiple of 8.

// func subtractMeanAVX2(dst, row, a, b *uint32, n int)
TEXT ·subtractMeanAVX2(SB), NOSPLIT, $0-40
	MOVQ     dst+0(FP), DI
	MOVQ     row+8(FP), SI
	MOVQ     a+16(FP), R8
	MOVQ     b+24(FP), R9
	MOVQ     n+32(FP), CX
	XORQ     AX, AX
	VPCMPEQB Y7, Y7, Y7

loop:
	// The instruction rounds up, so it is given the complements.
	VPXOR   (R8)(AX*4), Y7, Y0
	VPXOR   (R9)(AX*4), Y7, Y1
	VPAVGB  Y0, Y1, Y0
	VPXOR   Y0, Y7, Y0
	VMOVDQU (SI)(AX*4), Y1
	VPSUBB  Y0, Y1, Y1
	VMOVDQU Y1, (DI)(AX*4)
	ADDQ    $8, AX
	CMPQ    AX, CX
	JB      loop
	VZEROUPPER
	RET

// func subtractPaethAVX2(dst, row, above *uint32, n int)
TEXT ·subtractPaethAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ row+8(FP), SI
	MOVQ above+16(FP), R8
	MOVQ n+24(FP), CX
	XORQ AX, AX

loop:
	VMOVDQU (SI)(AX*4), Y0  // left
	VMOVDQU 4(R8)(AX*4), Y1 // up
	VMOVDQU (R8)(AX*4), Y2  // corner

	// With low and high for the smaller and larger of left and up, the estimate
	// low + high - corner lies over = high - corner above low, and under = corner - low below high.
	// Low wins if 2 over <= under, high if 2 under <= over, and else the corner.
	VPMINUB  Y0, Y1, Y3     // low
	VPMAXUB  Y0, Y1, Y4     // high
	VPSUBUSB Y2, Y4, Y5     // over
	VPSUBUSB Y3, Y2, Y6     // under
	VPSUBUSB Y5, Y6, Y8     // under - over
	VPSUBUSB Y6, Y5, Y9     // over - under
	VPMINUB  Y5, Y8, Y8
	VPCMPEQB Y5, Y8, Y8     // over <= under - over
	VPMINUB  Y6, Y9, Y9
	VPCMPEQB Y6, Y9, Y9     // under <= over - under
	VPBLENDVB Y8, Y3, Y2, Y2
	VPBLENDVB Y9, Y4, Y2, Y2
	VMOVDQU  4(SI)(AX*4), Y1
	VPSUBB   Y2, Y1, Y1
	VMOVDQU  Y1, (DI)(AX*4)
	ADDQ     $8, AX
	CMPQ     AX, CX
	JB       loop
	VZEROUPPER
	RET

// func equalPixelsAVX2(a, b *uint32, n int) int
TEXT ·equalPixelsAVX2(SB), NOSPLIT, $0-32
	MOVQ a+0(FP), SI
	MOVQ b+8(FP), DI
	MOVQ n+16(FP), CX
	XORQ AX, AX

loop:
	VMOVDQU   (SI)(AX*4), Y0
	VPCMPEQD  (DI)(AX*4), Y0, Y0
	VMOVMSKPS Y0, DX
	XORL      $0xff, DX
	JNZ       differs
	ADDQ      $8, AX
	CMPQ      AX, CX
	JB        loop
	JMP       done

differs:
	BSFL DX, DX
	ADDQ DX, AX

done:
	MOVQ AX, ret+24(FP)
	VZEROUPPER
	RET

// ACROSS adds up the eight 32-bit lanes of y, whose lower half is x, into AX.
#define ACROSS(y, x) \
	VEXTRACTI128 $1, y, X0; \
	VPMOVZXDQ    X0, Y0;    \
	VPMOVZXDQ    x, y;      \
	VPADDQ       Y0, y, y;  \
	VEXTRACTI128 $1, y, X0; \
	VPADDQ       X0, x, x;  \
	VPSRLDQ      $8, x, X0; \
	VPADDQ       X0, x, x;  \
	VMOVQ        x, AX

// func sumAVX2(pixels *uint32, n int, weights *[2][32]byte) (sum, before, weighted uint64)
TEXT ·sumAVX2(SB), NOSPLIT, $0-48
	MOVQ     pixels+0(FP), SI
	MOVQ     n+8(FP), CX
	MOVQ     weights+16(FP), DX
	VMOVDQU  (DX), Y8
	VMOVDQU  32(DX), Y9
	VPCMPEQW Y10, Y10, Y10
	VPSRLW   $15, Y10, Y10 // ones
	VPXOR    Y4, Y4, Y4    // sum
	VPXOR    Y5, Y5, Y5    // before
	VPXOR    Y6, Y6, Y6    // weighted

loop:
	VMOVDQU    (SI), Y0
	VPADDD     Y4, Y5, Y5
	VPMADDUBSW Y8, Y0, Y1
	VPMADDUBSW Y9, Y0, Y2
	VPMADDWD   Y10, Y1, Y1
	VPMADDWD   Y10, Y2, Y2
	VPADDD     Y1, Y4, Y4
	VPADDD     Y2, Y6, Y6
	ADDQ       $32, SI
	SUBQ       $8, CX
	JNZ        loop

	ACROSS(Y4, X4)
	MOVQ AX, sum+24(FP)
	ACROSS(Y5, X5)
	MOVQ AX, before+32(FP)
	ACROSS(Y6, X6)
	MOVQ AX, weighted+40(FP)
	VZEROUPPER
	RET
