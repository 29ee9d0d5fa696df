#include <stddef.h>
#include <stdlib.h>

int *fresh_dense_copy(size_t m, size_t n, const int *ptr, const int *ind, const int *val)
{
    int *d = calloc(m * n, sizeof *d);
    if (!d)
        abort();
    for (size_t i = 0; i < m; i++) {
        int *row = d + i * n;
        for (int k = ptr[i]; k < ptr[i + 1]; k++)
            row[ind[k]] = val[k];
    }
    return d;
}
