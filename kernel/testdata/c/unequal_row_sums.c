#include <stdint.h>

void unequal_row_sums(uint32_t m, const uint32_t *ptr, const uint8_t *val, uint64_t *sums)
{
    for (uint32_t i = 0; i != m; i++) {
        uint64_t s = 0;
        for (uint32_t k = ptr[i]; k != ptr[i + 1]; k++)
            s += val[k];
        sums[i] = s;
    }
}
