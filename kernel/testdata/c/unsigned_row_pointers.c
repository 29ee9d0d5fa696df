#include <stddef.h>
#include <stdint.h>
#include <string.h>

void unsigned_row_pointers(size_t nnz, size_t m, const uint32_t *row, size_t *ptr)
{
    memset(ptr, 0, (m + 1) * sizeof *ptr);
    for (size_t k = 0; k < nnz; k++)
        ++ptr[row[k] + 1];
    for (size_t i = 0; i < m; i++)
        ptr[i + 1] += ptr[i];
}
