#include <stddef.h>

double idle_counter(size_t n, const int *ind, const double *v, const double *x, unsigned *flops)
{
    double s = 0;
    for (size_t k = 0; k < n; k++) {
        s += v[k] * x[ind[k]];
        *flops += 2;
    }
    return s;
}
