#include "go_asm.h"
#include "textflag.h"

#define UP R8
#define DOWN R9
#define DIAGONAL R10
#define NOT_RISING R11

// The steps and names are those of fillStridePortable. One comparison gives a column's equal letters.
TEXT ·fillStrideAVX2(SB), NOSPLIT, $0-56
	MOVQ columns+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), DX
	MOVL lowest+24(FP), BX
	MOVL up+28(FP), UP
	MOVL down+32(FP), DOWN
	XORL CX, CX
	XORL R12, R12

column:
	VPBROADCASTB (SI)(CX*1), Y0
	VPCMPEQB     (DX)(CX*1), Y0, Y0
	VPMOVMSKB    Y0, AX

	MOVL  UP, DIAGONAL
	ANDL  AX, DIAGONAL
	ADDL  UP, DIAGONAL                 // carried
	ORL   DOWN, AX
	MOVL  UP, NOT_RISING
	ORL   AX, NOT_RISING
	ORL   DIAGONAL, NOT_RISING
	ANDNL NOT_RISING, DOWN, NOT_RISING
	XORL  UP, DIAGONAL
	ORL   AX, DIAGONAL
	ANDL  DIAGONAL, UP                 // falling
	MOVL  DIAGONAL, R13
	SHRL  $1, DIAGONAL                 // below
	ADCL  $0, R12
	ANDNL NOT_RISING, DIAGONAL, AX
	ORL   AX, UP
	ANDNL DIAGONAL, NOT_RISING, DOWN

	NOTL R13
	NOTL NOT_RISING
	LEAL (UP)(UP*1), AX
	MOVL R13, bandColumn_allowed(DI)
	MOVL NOT_RISING, bandColumn_allowed+4(DI)
	MOVL AX, bandColumn_allowed+8(DI)
	MOVL BX, bandColumn_lowest(DI)
	ADDQ $bandColumn__size, DI
	INCL CX
	CMPL CX, $const_stride
	JB   column

	VZEROUPPER
	MOVL UP, nextUp+40(FP)
	MOVL DOWN, nextDown+44(FP)
	MOVQ R12, free+48(FP)
	RET
