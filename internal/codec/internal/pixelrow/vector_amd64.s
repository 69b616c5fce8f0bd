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

// func equalAVX2(a, b *uint32, n int) int
TEXT ·equalAVX2(SB), NOSPLIT, $0-32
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

// func firstRunAVX2(row *uint32, n int) int
TEXT ·firstRunAVX2(SB), NOSPLIT, $0-24
	MOVQ row+0(FP), SI
	MOVQ n+8(FP), CX
	XORQ AX, AX

loop:
	VMOVDQU   (SI)(AX*4), Y0
	VPCMPEQD  4(SI)(AX*4), Y0, Y1
	VPCMPEQD  8(SI)(AX*4), Y0, Y2
	VPCMPEQD  12(SI)(AX*4), Y0, Y3
	VPAND     Y1, Y2, Y1
	VPAND     Y1, Y3, Y1
	VMOVMSKPS Y1, DX
	TESTL     DX, DX
	JNZ       found
	ADDQ      $8, AX
	CMPQ      AX, CX
	JB        loop
	JMP       done

found:
	BSFL DX, DX
	ADDQ DX, AX

done:
	MOVQ AX, ret+16(FP)
	VZEROUPPER
	RET
