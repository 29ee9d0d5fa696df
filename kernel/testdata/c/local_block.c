#include <string.h>

#define B 2

void local_block(int m, const int *ptr, const int *ind, const double *val, const double *x, double *y)
{
    for (int i = 0; i < m; i++) {
        double acc[B];
        for (int d = 0; d < B; d++)
            acc[d] = 0;
        for (int k = ptr[i]; k < ptr[i + 1]; k++)
            for (int d = 0; d < B; d++)
                acc[d] += val[k] * x[B * ind[k] + d];
        memcpy(&y[B * i], acc, sizeof acc);
    }
}
