#include <stddef.h>
#include <stdint.h>

uint32_t wrapping_sum(size_t n, const uint32_t *a)
{
    uint32_t s = 0;
    for (size_t k = 0; k < n; k++)
        s += a[k];
    return s;
}
