#include <stddef.h>

static size_t lower(const int *a, size_t n, int key)
{
    size_t lo = 0;
    while (n > 0) {
        size_t half = n >> 1;
        if (a[lo + half] < key) {
            lo += half + 1;
            n -= half + 1;
        } else
            n = half;
    }
    return lo;
}

long halving_lookup(size_t n, const int *ind, const long *val, int i)
{
    size_t k = lower(ind, n, i);
    return k < n && ind[k] == i ? val[k] : 0;
}
