#include <stddef.h>

double backward_dot(size_t n, const int *ind, const double *val, const double *x)
{
    double s = 0;
    for (size_t k = n; k-- > 0;)
        s += val[k] * x[ind[k]];
    return s;
}
