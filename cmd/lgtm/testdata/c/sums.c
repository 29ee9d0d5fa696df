#include <stdlib.h>

typedef struct { int n; const long *x; } vector;

long total(const long *v, int n)
{
    long s = 0;
    for (int k = 0; k < n; k++)
        s += v[k];
    return s;
}

static void add_up(const long *v, int n, long *out)
{
    const long *end = v + n;
    for (const long *p = v; p < end; p++)
        *out += *p;
}

long in_place(const vector *a)
{
    long s = 0;
    add_up(a->x, a->n, &s);
    return s;
}

long twice(const vector *a) { return 2 * total(a->x, a->n); }

static long magnitudes(const long *w, int n)
{
    long s = 0;
    for (int k = 0; k < n; k++)
        s += labs(w[k]);
    return s;
}

long norm(const vector *a) { return magnitudes(a->x, a->n); }

long meet(long lo, long hi)
{
    while (hi - lo > 1) {
        if (lo % 3)
            lo++;
        else
            hi--;
    }
    return lo;
}

long last_square(long n)
{
    long s = 0;
    for (long k = 0; k < n; k++)
        s = k * k;
    return s;
}

struct tensor { int dims[2]; void **levels; };

vector shapes(struct tensor *t, _Bool flips)
{
    double *values = t->levels[1];
    long *x = malloc(sizeof *x);
    if (flips)
        values[0] = -values[0];
    *x = t->dims[1];
    return (vector){t->dims[0], x};
}
