#include <assert.h>
#include <stddef.h>
#include <stdlib.h>

void unsigned_transpose(size_t m, size_t n, const size_t *ptr, const size_t *ind, const int *val, size_t *op,
                        size_t *oi, int *ov)
{
    size_t *next = calloc(n + 1, sizeof *next);
    assert(next);
    for (size_t k = 0; k < ptr[m]; k++)
        next[ind[k]]++;
    op[0] = 0;
    for (size_t j = 0; j < n; j++) {
        op[j + 1] = op[j] + next[j];
        next[j] = op[j];
    }
    for (size_t i = 0; i < m; i++)
        for (size_t k = ptr[i]; k < ptr[i + 1]; k++) {
            size_t q = next[ind[k]]++;
            oi[q] = i;
            ov[q] = val[k];
        }
    free(next);
}
