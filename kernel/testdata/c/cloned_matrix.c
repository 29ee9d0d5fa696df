#include <stddef.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int m, n;
    int *ptr, *ind;
    double *val;
} mat;

static void *xmalloc(size_t n)
{
    void *p = malloc(n);
    if (!p)
        exit(1);
    return p;
}

static void *dup(const void *s, size_t n)
{
    return memcpy(xmalloc(n), s, n);
}

mat *cloned_matrix(const mat *a)
{
    mat *b = xmalloc(sizeof(mat));
    *b = *a;
    int nnz = a->ptr[a->m];
    b->ptr = dup(a->ptr, (a->m + 1) * sizeof(int));
    b->ind = dup(a->ind, nnz * sizeof(int));
    b->val = dup(a->val, nnz * sizeof(double));
    return b;
}
