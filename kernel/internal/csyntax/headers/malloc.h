#ifndef __LGTM_MALLOC_H
#define __LGTM_MALLOC_H
#include <stddef.h>
void *malloc(size_t), *calloc(size_t, size_t), free(void *);
#endif
