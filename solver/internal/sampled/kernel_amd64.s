//go:build !purego

// Only SSE2 is used, which every amd64 processor has. AX is the index, and CX where it stops.

#include "textflag.h"

// CLAMP does two values. Given a NaN, MAXPD and MINPD return their first operand.
#define CLAMP(offset) \
	MOVUPD offset(SI)(AX*8), X1; \
	MOVUPD offset(R8)(AX*8), X2; \
	MOVUPD offset(R9)(AX*8), X3; \
	MULPD  X0, X1;               \
	MAXPD  X1, X2;               \
	MINPD  X2, X3;               \
	MOVUPD X3, offset(DI)(AX*8)

// func clampMost(dst []float64, weight float64, values, lower, upper []float64) (done int)
TEXT ·clampMost(SB), NOSPLIT, $0-112
	MOVQ     dst_base+0(FP), DI
	MOVQ     dst_len+8(FP), CX
	MOVSD    weight+24(FP), X0
	MOVQ     values_base+32(FP), SI
	MOVQ     lower_base+56(FP), R8
	MOVQ     upper_base+80(FP), R9
	UNPCKLPD X0, X0
	XORQ     AX, AX
	ANDQ     $-4, CX
	JZ       end

loop:
	CLAMP(0)
	CLAMP(16)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT  loop

end:
	MOVQ CX, done+104(FP)
	RET

// APART does two values. MAXPD would lose a NaN, so a sum is kept as well.
#define APART(offset, greatest, sum) \
	MOVUPD offset(SI)(AX*8), X1; \
	MOVUPD offset(DI)(AX*8), X2; \
	SUBPD  X2, X1;               \
	ANDPD  X0, X1;               \
	MAXPD  X1, greatest;         \
	ADDPD  X1, sum

// func distanceOfMost(x, y []float64) (greatest float64, done int)
TEXT ·distanceOfMost(SB), NOSPLIT, $0-64
	MOVQ    x_base+0(FP), SI
	MOVQ    x_len+8(FP), CX
	MOVQ    y_base+24(FP), DI
	PCMPEQL X0, X0
	PSRLQ   $1, X0 // all bits but the signs
	XORPD   X3, X3
	XORPD   X4, X4
	XORPD   X5, X5
	XORPD   X6, X6
	XORQ    AX, AX
	ANDQ    $-4, CX
	JZ      end

loop:
	APART(0, X3, X4)
	APART(16, X5, X6)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT  loop

end:
	MAXPD   X5, X3
	ADDPD   X6, X4
	CMPPD   X4, X4, $3 // all bits where the sum is NaN, which is a NaN too
	MOVHLPS X3, X5
	MOVHLPS X4, X6
	MAXPD   X5, X3
	ORPD    X4, X3
	ORPD    X6, X3
	MOVSD   X3, greatest+48(FP)
	MOVQ    CX, done+56(FP)
	RET
