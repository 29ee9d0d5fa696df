#ifndef __LGTM_STRING_H
#define __LGTM_STRING_H
typedef unsigned long size_t;
#define NULL ((void *)0)
void *memset(void *, int, size_t), *memcpy(void *, const void *, size_t);
#endif
