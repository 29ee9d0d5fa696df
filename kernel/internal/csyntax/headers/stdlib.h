#ifndef __LGTM_STDLIB_H
#define __LGTM_STDLIB_H
typedef unsigned long size_t;
#define NULL ((void *)0)
typedef int wchar_t;
typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;
void *malloc(size_t), *calloc(size_t, size_t), free(void *), exit(int), abort(void);
int abs(int);
long labs(long);
long long llabs(long long);
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
#endif
