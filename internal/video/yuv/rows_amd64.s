#include "textflag.h"

// Each lane holds four bytes of the top row, four of the bottom row, and two pairs of Cb and Cr. This puts the
// two lanes' parts side by side.
DATA lanes<>+0(SB)/8, $0x0000000400000000
DATA lanes<>+8(SB)/8, $0x0000000500000001
DATA lanes<>+16(SB)/8, $0x0000000600000002
DATA lanes<>+24(SB)/8, $0x0000000700000003
GLOBL lanes<>(SB), RODATA|NOPTR, $32

// This separates four pairs of Cb and Cr.
DATA planes<>+0(SB)/8, $0x0705030106040200
DATA planes<>+8(SB)/8, $0
GLOBL planes<>(SB), RODATA|NOPTR, $16

// func convertAVX2(lumaTop, lumaBottom, cb, cr, top, bottom *byte, n int, w *weights)
TEXT ·convertAVX2(SB), NOSPLIT, $0-64
	MOVQ lumaTop+0(FP), R8
	MOVQ lumaBottom+8(FP), R9
	MOVQ cb+16(FP), R10
	MOVQ cr+24(FP), R11
	MOVQ top+32(FP), SI
	MOVQ bottom+40(FP), DI
	MOVQ n+48(FP), CX
	MOVQ w+56(FP), DX

	VPBROADCASTD 0(DX), Y8
	VPBROADCASTD 4(DX), Y9

	// Even places get the weights of Cb, and odd ones those of Cr.
	VPBROADCASTD 8(DX), Y10
	VPBROADCASTD 16(DX), Y0
	VPBLENDD     $0xaa, Y0, Y10, Y10
	VPBROADCASTD 12(DX), Y11
	VPBROADCASTD 20(DX), Y0
	VPBLENDD     $0xaa, Y0, Y11, Y11

	VPBROADCASTD 24(DX), Y12
	VPBROADCASTD 28(DX), Y13
	VMOVDQU      lanes<>(SB), Y14
	VPCMPEQW     Y7, Y7, Y7
	VPSRLW       $8, Y7, Y7
	XORQ         AX, AX

loop:
	// Y0 and Y2 get red and blue as words, Y1 and Y3 green and alpha.
	VMOVDQU (SI)(AX*4), Y1
	VMOVDQU (DI)(AX*4), Y3
	VPAND   Y7, Y1, Y0
	VPAND   Y7, Y3, Y2
	VPSRLW  $8, Y1, Y1
	VPSRLW  $8, Y3, Y3

	// Chroma, from the sums of two rows and two columns.
	VPADDW   Y0, Y2, Y4
	VPADDW   Y1, Y3, Y5
	VPSHUFD  $0xb1, Y4, Y6
	VPADDW   Y6, Y4, Y4
	VPSHUFD  $0xb1, Y5, Y6
	VPADDW   Y6, Y5, Y5
	VPMADDWD Y10, Y4, Y4
	VPMADDWD Y11, Y5, Y5
	VPADDD   Y5, Y4, Y4
	VPADDD   Y13, Y4, Y4
	VPSRLD   $17, Y4, Y4

	// Luma.
	VPMADDWD Y8, Y0, Y0
	VPMADDWD Y9, Y1, Y1
	VPMADDWD Y8, Y2, Y2
	VPMADDWD Y9, Y3, Y3
	VPADDD   Y1, Y0, Y0
	VPADDD   Y3, Y2, Y2
	VPADDD   Y12, Y0, Y0
	VPADDD   Y12, Y2, Y2
	VPSRLD   $15, Y0, Y0
	VPSRLD   $15, Y2, Y2

	VPACKUSDW    Y2, Y0, Y0
	VPACKUSDW    Y4, Y4, Y4
	VPACKUSWB    Y4, Y0, Y0
	VPERMD       Y0, Y14, Y0
	VEXTRACTI128 $1, Y0, X1
	VPSHUFB      planes<>(SB), X1, X1
	VMOVQ        X0, (R8)(AX*1)
	VPEXTRQ      $1, X0, (R9)(AX*1)
	VMOVD        X1, (R10)
	VPEXTRD      $1, X1, (R11)

	ADDQ $4, R10
	ADDQ $4, R11
	ADDQ $8, AX
	CMPQ AX, CX
	JB   loop
	VZEROUPPER
	RET
