#include "textflag.h"

// Each AVX2 function takes a number of pixels that is a positive multiple of 8.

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

// func writeRGBWithBMI2(out *byte, pending uint64, count uint32, codes *[256]huffman.Code, pixels *uint32, n int)
//	(written int, stillPending uint64, stillCount uint32)
TEXT ·writeRGBWithBMI2(SB), NOSPLIT, $0-68
	MOVQ out+0(FP), DI
	MOVQ pending+8(FP), R8
	MOVL count+16(FP), R9
	MOVQ codes+24(FP), R10
	MOVQ pixels+32(FP), SI
	MOVQ n+40(FP), R11
	LEAQ (SI)(R11*4), R11

loop:
	MOVBLZX (SI), AX
	MOVBLZX 1(SI), BX
	MOVBLZX 2(SI), CX

	// Join the three codes in R12, and their lengths in DX. A code is its bits, then its length.
	MOVL  4(R10)(AX*8), DX
	SHLXL DX, (R10)(BX*8), R12
	ORL   (R10)(AX*8), R12
	ADDL  4(R10)(BX*8), DX
	MOVL  (R10)(CX*8), R13
	SHLXQ DX, R13, R13
	ORQ   R13, R12
	ADDL  4(R10)(CX*8), DX

	SHLXQ R9, R12, R12
	ORQ   R12, R8
	ADDL  DX, R9
	MOVQ  R8, (DI)
	MOVL  R9, AX
	ANDL  $56, AX
	SHRXQ AX, R8, R8
	SHRL  $3, AX
	ADDQ  AX, DI
	ANDL  $7, R9

	ADDQ $4, SI
	CMPQ SI, R11
	JB   loop

	SUBQ out+0(FP), DI
	MOVQ DI, written+48(FP)
	MOVQ R8, stillPending+56(FP)
	MOVL R9, stillCount+64(FP)
	RET
