#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t n;
    const uint32_t *i;
    const float *v;
} vec;

float pointer_merge(vec a, vec b)
{
    const uint32_t *p = a.i, *pe = a.i + a.n, *q = b.i, *qe = b.i + b.n;
    float s = 0.0f;
    while (p != pe && q != qe) {
        if (*p < *q) {
            ++p;
            continue;
        }
        if (*q < *p) {
            ++q;
            continue;
        }
        s += a.v[p - a.i] * b.v[q - b.i];
        ++p;
        ++q;
    }
    return s;
}
