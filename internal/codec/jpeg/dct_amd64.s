#include "textflag.h"

DATA cos4<>+0(SB)/4, $0.707106781
GLOBL cos4<>(SB), RODATA|NOPTR, $4
DATA cos6<>+0(SB)/4, $0.382683433
GLOBL cos6<>(SB), RODATA|NOPTR, $4
DATA cos2MinusCos6<>+0(SB)/4, $0.541196100
GLOBL cos2MinusCos6<>(SB), RODATA|NOPTR, $4
DATA cos2PlusCos6<>+0(SB)/4, $1.306562966
GLOBL cos2PlusCos6<>(SB), RODATA|NOPTR, $4

// The order of 32-bit lanes that undoes the interleaving of two rounds of packing.
DATA unpack<>+0(SB)/8, $0x0703060205010400
GLOBL unpack<>(SB), RODATA|NOPTR, $8

// TRANSFORM is transformColumns, operation for operation, on the rows in Y0 to Y7. The results stay in their columns.
#define TRANSFORM \
	VSUBPS Y7, Y0, Y8;   /* diff07 */ \
	VADDPS Y7, Y0, Y0;   /* sum07 */  \
	VSUBPS Y6, Y1, Y9;   /* diff16 */ \
	VADDPS Y6, Y1, Y1;   /* sum16 */  \
	VSUBPS Y5, Y2, Y10;  /* diff25 */ \
	VADDPS Y5, Y2, Y2;   /* sum25 */  \
	VSUBPS Y4, Y3, Y11;  /* diff34 */ \
	VADDPS Y4, Y3, Y3;   /* sum34 */  \
	VADDPS Y3, Y0, Y5;   /* outer */  \
	VADDPS Y2, Y1, Y7;   /* inner */  \
	VSUBPS Y3, Y0, Y3;   /* even */   \
	VADDPS Y7, Y5, Y0;                \
	VSUBPS Y7, Y5, Y4;                \
	VSUBPS Y2, Y1, Y1;                \
	VADDPS Y3, Y1, Y1;                \
	VBROADCASTSS cos4<>(SB), Y12;     \
	VMULPS Y12, Y1, Y1;  /* turn */   \
	VADDPS Y1, Y3, Y2;                \
	VSUBPS Y1, Y3, Y6;                \
	VADDPS Y10, Y11, Y11; /* low */   \
	VADDPS Y9, Y10, Y10;              \
	VMULPS Y12, Y10, Y10; /* middle */ \
	VADDPS Y8, Y9, Y9;   /* high */   \
	VSUBPS Y9, Y11, Y1;               \
	VBROADCASTSS cos6<>(SB), Y12;     \
	VMULPS Y12, Y1, Y1;  /* shared */ \
	VBROADCASTSS cos2MinusCos6<>(SB), Y12; \
	VMULPS Y12, Y11, Y11;             \
	VADDPS Y1, Y11, Y11;              \
	VBROADCASTSS cos2PlusCos6<>(SB), Y12; \
	VMULPS Y12, Y9, Y9;               \
	VADDPS Y1, Y9, Y9;                \
	VADDPS Y10, Y8, Y12; /* plus */   \
	VSUBPS Y10, Y8, Y8;  /* minus */  \
	VADDPS Y9, Y12, Y1;               \
	VSUBPS Y9, Y12, Y7;               \
	VADDPS Y11, Y8, Y5;               \
	VSUBPS Y11, Y8, Y3

// TRANSPOSE_HALVES transposes the two squares of 4 by 4 in four rows, into four other registers.
#define TRANSPOSE_HALVES(a, b, c, d, w, x, y, z) \
	VUNPCKLPS b, a, w; \
	VUNPCKHPS b, a, b; \
	VUNPCKLPS d, c, a; \
	VUNPCKHPS d, c, d; \
	VUNPCKHPD a, w, x; \
	VUNPCKLPD a, w, w; \
	VUNPCKLPD d, b, y; \
	VUNPCKHPD d, b, z

// QUANTISE rounds the coefficients in y to whole numbers.
#define QUANTISE(offset, y) \
	VMULPS    offset(DX), y, y; \
	VCVTPS2DQ y, y

// STORE is valueOf. It needs 126 in each lane of Y14, and zeros in Y15. The size is the exponent of the number as a
// float32, less 126.
#define STORE(y, offset) \
	VPABSD    y, Y8;         \
	VCVTDQ2PS Y8, Y9;        \
	VPSRLD    $23, Y9, Y9;   \
	VPSUBUSW  Y14, Y9, Y9;   /* size */ \
	VPCMPGTD  y, Y15, Y10;   /* all ones if negative */ \
	VPSLLVD   Y9, Y10, Y11;  \
	VPXOR     Y11, Y10, Y10; /* as many ones as the size, if negative */ \
	VPXOR     Y10, Y8, Y8;   \
	VPSLLD    $8, Y8, Y8;    \
	VPOR      Y9, Y8, Y8;    \
	VMOVDQU   Y8, offset(DI)

// GATHER picks 32 of the 64 bytes in Y0 to Y3 by the indexes at offset(BX), and puts a bit for each zero into to.
// Both halves of each of those registers hold the same 16 bytes. Bits 4 and 5 of an index choose the register.
#define GATHER(offset, to) \
	VMOVDQU   offset(BX), Y8;  \
	VPSHUFB   Y8, Y0, Y4;      \
	VPSHUFB   Y8, Y1, Y5;      \
	VPSHUFB   Y8, Y2, Y6;      \
	VPSHUFB   Y8, Y3, Y7;      \
	VPSLLW    $3, Y8, Y9;      \
	VPBLENDVB Y9, Y5, Y4, Y4;  \
	VPBLENDVB Y9, Y7, Y6, Y6;  \
	VPSLLW    $2, Y8, Y9;      \
	VPBLENDVB Y9, Y6, Y4, Y4;  \
	VPCMPEQB  Y15, Y4, Y4;     \
	VPMOVMSKB Y4, to

// func quantiseAVX2(out *quantised, samples, factors *block, order *[64]uint8) uint64
TEXT ·quantiseAVX2(SB), NOSPLIT, $0-40
	MOVQ    out+0(FP), DI
	MOVQ    samples+8(FP), SI
	MOVQ    factors+16(FP), DX
	MOVQ    order+24(FP), BX
	VMOVUPS (SI), Y0
	VMOVUPS 32(SI), Y1
	VMOVUPS 64(SI), Y2
	VMOVUPS 96(SI), Y3
	VMOVUPS 128(SI), Y4
	VMOVUPS 160(SI), Y5
	VMOVUPS 192(SI), Y6
	VMOVUPS 224(SI), Y7
	TRANSFORM

	TRANSPOSE_HALVES(Y0, Y1, Y2, Y3, Y8, Y9, Y10, Y11)
	TRANSPOSE_HALVES(Y4, Y5, Y6, Y7, Y12, Y13, Y14, Y15)
	VPERM2F128 $0x20, Y12, Y8, Y0
	VPERM2F128 $0x20, Y13, Y9, Y1
	VPERM2F128 $0x20, Y14, Y10, Y2
	VPERM2F128 $0x20, Y15, Y11, Y3
	VPERM2F128 $0x31, Y12, Y8, Y4
	VPERM2F128 $0x31, Y13, Y9, Y5
	VPERM2F128 $0x31, Y14, Y10, Y6
	VPERM2F128 $0x31, Y15, Y11, Y7
	TRANSFORM

	QUANTISE(0, Y0)
	QUANTISE(32, Y1)
	QUANTISE(64, Y2)
	QUANTISE(96, Y3)
	QUANTISE(128, Y4)
	QUANTISE(160, Y5)
	QUANTISE(192, Y6)
	QUANTISE(224, Y7)

	MOVL         $126, AX
	VMOVD        AX, X14
	VPBROADCASTD X14, Y14
	VPXOR        Y15, Y15, Y15
	STORE(Y0, 0)
	STORE(Y1, 32)
	STORE(Y2, 64)
	STORE(Y3, 96)
	STORE(Y4, 128)
	STORE(Y5, 160)
	STORE(Y6, 192)
	STORE(Y7, 224)
	VMOVD        X0, (DI)

	// Pack the numbers into bytes. Those that do not fit saturate, and so do not become zero.
	VPACKSSDW Y1, Y0, Y0
	VPACKSSDW Y3, Y2, Y2
	VPACKSSDW Y5, Y4, Y4
	VPACKSSDW Y7, Y6, Y6
	VPACKSSWB Y2, Y0, Y0
	VPACKSSWB Y6, Y4, Y2
	VPMOVZXBD unpack<>(SB), Y8
	VPERMD    Y0, Y8, Y0
	VPERMD    Y2, Y8, Y2
	VPERMQ    $0xee, Y0, Y1
	VPERMQ    $0x44, Y0, Y0
	VPERMQ    $0xee, Y2, Y3
	VPERMQ    $0x44, Y2, Y2

	GATHER(0, AX)
	GATHER(32, CX)
	SHLQ $32, CX
	ORQ  CX, AX
	NOTQ AX
	MOVQ AX, ret+32(FP)
	VZEROUPPER
	RET
