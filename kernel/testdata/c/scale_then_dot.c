#include <stddef.h>

void scale(size_t n, double a, double *v)
{
    for (size_t k = 0; k < n; k++)
        v[k] *= a;
}

double dot(size_t n, const int *ind, const double *v, const double *x)
{
    double s = 0;
    for (size_t k = 0; k < n; k++)
        s += v[k] * x[ind[k]];
    return s;
}
