#include <stddef.h>

void two_out_parameters(size_t n, const int *ind, int *lo, int *hi)
{
    *lo = *hi = ind[0];
    for (size_t k = 1; k < n; k++) {
        if (ind[k] < *lo)
            *lo = ind[k];
        *hi = ind[k] > *hi ? ind[k] : *hi;
    }
}

long span(size_t n, const int *ind)
{
    int a, b;
    two_out_parameters(n, ind, &a, &b);
    return (long)b - a;
}
