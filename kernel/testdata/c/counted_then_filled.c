#include <stddef.h>
#include <stdlib.h>

typedef struct {
    size_t n;
    size_t *i;
    double *v;
} vec;

vec counted_then_filled(const double *x, size_t n)
{
    vec r = {0};
    for (size_t i = 0; i < n; i++)
        r.n += x[i] != 0;
    r.i = malloc(r.n * sizeof *r.i);
    r.v = malloc(r.n * sizeof *r.v);
    for (size_t i = 0, k = 0; i < n; i++)
        if (x[i] != 0) {
            r.i[k] = i;
            r.v[k] = x[i];
            k++;
        }
    return r;
}
