#include "go_asm.h"
#include "textflag.h"

// ENTER enters word n of the load in AX.
#define ENTER(n) \
	RORXQ $(2*n), AX, BX \
	RORXL $(32-const_positionBits), BX, CX \
	IMULQ R9, BX \
	SHRXQ R10, BX, BX \
	ANDL  $-(1<<const_positionBits), CX \
	LEAL  n(CX)(R11*1), CX \
	MOVL  (DX)(BX*4), R13 \
	MOVL  CX, (DX)(BX*4) \
	SUBL  R13, CX \
	MOVL  CX, (4*n)(DI)

// func readBMI2(distances, slots []uint32, packed *byte, bit, factor, shift uint64, position uint32)
TEXT ·readBMI2(SB), NOSPLIT, $0-84
	MOVQ distances_base+0(FP), DI
	MOVQ distances_len+8(FP), R12
	MOVQ slots_base+24(FP), DX
	MOVQ packed+48(FP), SI
	MOVQ bit+56(FP), R8
	MOVQ factor+64(FP), R9
	MOVQ shift+72(FP), R10
	MOVL position+80(FP), R11

load:
	SHRXQ R8, (SI), AX
	ENTER(0)
	ENTER(1)
	ENTER(2)
	ENTER(3)
	ENTER(4)
	ENTER(5)
	ENTER(6)
	ENTER(7)
	ENTER(8)
	ENTER(9)
	ENTER(10)
	ENTER(11)
	ENTER(12)
	ENTER(13)
	ENTER(14)
	ENTER(15)
	ADDQ $4, SI
	ADDQ $64, DI
	ADDL $16, R11
	SUBQ $16, R12
	JNZ  load
	RET

// EVIDENCE loads eight distances, and clears those that do not count.
#define EVIDENCE(offset, Y) \
	VMOVDQU  offset(SI), Y \
	VPSUBD   Y0, Y, Y4 \
	VPMINUD  Y1, Y4, Y5 \
	VPCMPEQD Y4, Y5, Y4 \
	VPAND    Y4, Y, Y

// func markChangesAVX2(changes []uint64, distances *uint32, nearest, span uint32)
TEXT ·markChangesAVX2(SB), NOSPLIT, $0-40
	MOVQ         changes_base+0(FP), DI
	MOVQ         changes_len+8(FP), CX
	MOVQ         distances+24(FP), SI
	MOVL         nearest+32(FP), AX
	VMOVD        AX, X0
	VPBROADCASTD X0, Y0
	MOVL         span+36(FP), AX
	VMOVD        AX, X1
	VPBROADCASTD X1, Y1
	SHLQ         $3, CX

eight:
	EVIDENCE(0, Y2)
	EVIDENCE(4, Y3)
	VPCMPEQD  Y2, Y3, Y2
	VMOVMSKPS Y2, AX
	NOTL      AX
	MOVB      AX, (DI)
	ADDQ      $32, SI
	INCQ      DI
	DECQ      CX
	JNZ       eight
	VZEROUPPER
	RET
