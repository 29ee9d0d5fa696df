#include <stddef.h>

void walking_spmv(size_t m, const size_t *ptr, const unsigned *ind, const double *val, const double *x,
                  double *y)
{
    for (size_t i = 0; i < m; ++i) {
        const double *v = val + ptr[i], *end = val + ptr[i + 1];
        const unsigned *j = ind + ptr[i];
        double s = 0;
        while (v != end)
            s += *v++ * x[*j++];
        *y++ = s;
    }
}
