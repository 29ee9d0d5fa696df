#include <string.h>

void counted_down_scatter(unsigned nnz, const unsigned *index, const int *value, unsigned dim, int *dense)
{
    memset(dense, 0, dim * sizeof *dense);
    while (nnz--)
        dense[*index++] = *value++;
}
