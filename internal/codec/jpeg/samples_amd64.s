#include "textflag.h"

// A vector holds a row of 8 pixels. They are split into red with blue, and green with alpha, as pairs of 16 bits, which
// VPMADDWD multiplies by a pair of weights and adds.

// SPREAD fills y, whose lower half is x, with a constant of 32 bits.
#define SPREAD(value, x, y) \
	MOVL         $(value), AX; \
	VMOVD        AX, x;        \
	VPBROADCASTD x, y

#define PAIR(low, high) ((((high)&0xffff)<<16)|((low)&0xffff))

// SPLIT needs 0x00ff00ff in Y15.
#define SPLIT(from, redBlue, greenAlpha) \
	VMOVDQU from, redBlue;            \
	VPSRLW  $8, redBlue, greenAlpha;  \
	VPAND   Y15, redBlue, redBlue

// func isFlatAVX2(pix *byte, stride, side int) bool
TEXT ·isFlatAVX2(SB), NOSPLIT, $0-25
	MOVQ         pix+0(FP), SI
	MOVQ         stride+8(FP), DX
	MOVQ         side+16(FP), CX
	LEAQ         -32(SI)(CX*4), DI // the last 8 pixels of a row, which are the first if the side is 8
	VPBROADCASTD (SI), Y0
	VPXOR        Y1, Y1, Y1

loop:
	VPXOR (SI), Y0, Y2
	VPXOR (DI), Y0, Y3
	VPOR  Y2, Y3, Y2
	VPOR  Y2, Y1, Y1
	ADDQ  DX, SI
	ADDQ  DX, DI
	DECQ  CX
	JNZ   loop
	VPTEST Y1, Y1
	SETEQ ret+24(FP)
	VZEROUPPER
	RET

// func readLumaAVX2(luma *block, pix *byte, stride int)
TEXT ·readLumaAVX2(SB), NOSPLIT, $0-24
	MOVQ luma+0(FP), DI
	MOVQ pix+8(FP), SI
	MOVQ stride+16(FP), DX
	SPREAD(0x00ff00ff, X15, Y15)
	SPREAD(PAIR(19595, 7471), X14, Y14)
	SPREAD(PAIR(38470/2, 0), X13, Y13) // halved to fit, and added twice
	SPREAD(-(128<<16), X12, Y12)
	MOVQ $8, CX

loop:
	SPLIT((SI), Y0, Y1)
	VPMADDWD  Y14, Y0, Y0
	VPMADDWD  Y13, Y1, Y1
	VPADDD    Y12, Y0, Y0
	VPADDD    Y1, Y1, Y1
	VPADDD    Y1, Y0, Y0
	VPSLLD    $2, Y0, Y0
	VCVTDQ2PS Y0, Y0
	VMOVUPS   Y0, (DI)
	ADDQ      DX, SI
	ADDQ      $32, DI
	DECQ      CX
	JNZ       loop
	VZEROUPPER
	RET

// The weights of Cb and Cr are negated, since -32768 fits into 16 bits and 32768 does not.
#define CHROMA_WEIGHTS \
	SPREAD(0x00ff00ff, X15, Y15);          \
	SPREAD(PAIR(11059, -32768), X14, Y14); \
	SPREAD(PAIR(21709, 0), X13, Y13);      \
	SPREAD(PAIR(-32768, 5329), X12, Y12);  \
	SPREAD(PAIR(27439, 0), X11, Y11);      \
	VPXOR Y10, Y10, Y10

// CHROMA stores one of Cb and Cr, from the sums of four pixels in Y0 and Y1, and advances the pointer.
#define CHROMA(redBlueWeights, greenWeights, to) \
	VPMADDWD  redBlueWeights, Y0, Y2; \
	VPMADDWD  greenWeights, Y1, Y3;   \
	VPSUBD    Y2, Y10, Y2;            \
	VPSUBD    Y3, Y2, Y2;             \
	VCVTDQ2PS Y2, Y2;                 \
	VMOVUPS   Y2, (to);               \
	ADDQ      $32, to

// func readChromaAVX2(cb, cr *block, pix *byte, stride int)
TEXT ·readChromaAVX2(SB), NOSPLIT, $0-32
	MOVQ cb+0(FP), R8
	MOVQ cr+8(FP), R9
	MOVQ pix+16(FP), SI
	MOVQ stride+24(FP), DX
	CHROMA_WEIGHTS
	MOVQ $8, CX

loop:
	SPLIT((SI), Y0, Y1)
	VPSLLW $2, Y0, Y0
	VPSLLW $2, Y1, Y1
	CHROMA(Y14, Y13, R8)
	CHROMA(Y12, Y11, R9)
	ADDQ   DX, SI
	DECQ   CX
	JNZ    loop
	VZEROUPPER
	RET

// func readHalvedChromaAVX2(cb, cr *block, pix *byte, stride int)
TEXT ·readHalvedChromaAVX2(SB), NOSPLIT, $0-32
	MOVQ cb+0(FP), R8
	MOVQ cr+8(FP), R9
	MOVQ pix+16(FP), SI
	MOVQ stride+24(FP), DX
	CHROMA_WEIGHTS
	MOVQ $8, CX

loop:
	SPLIT((SI), Y0, Y1)
	SPLIT(32(SI), Y2, Y3)
	SPLIT((SI)(DX*1), Y4, Y5)
	SPLIT(32(SI)(DX*1), Y6, Y7)
	VPADDW  Y4, Y0, Y0
	VPADDW  Y5, Y1, Y1
	VPADDW  Y6, Y2, Y2
	VPADDW  Y7, Y3, Y3
	VPHADDD Y2, Y0, Y0
	VPHADDD Y3, Y1, Y1
	VPERMQ  $0xd8, Y0, Y0 // VPHADDD works on each half of a vector alone
	VPERMQ  $0xd8, Y1, Y1
	CHROMA(Y14, Y13, R8)
	CHROMA(Y12, Y11, R9)
	LEAQ    (SI)(DX*2), SI
	DECQ    CX
	JNZ     loop
	VZEROUPPER
	RET
