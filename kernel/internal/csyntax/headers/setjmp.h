#ifndef __LGTM_SETJMP_H
#define __LGTM_SETJMP_H
typedef struct __lgtm_jump jmp_buf;
#endif
