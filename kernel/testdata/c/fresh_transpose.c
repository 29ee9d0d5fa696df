#include <stdlib.h>

typedef struct {
    long lines, width;
    long *first, *place;
    double *entry;
} packed;

static void *room(long count, size_t each)
{
    return malloc((count > 1 ? count : 1) * each);
}

/* Turns sizes into starts, in both arrays. */
static void lay_out(long count, long *size, long *start)
{
    long end = 0;
    for (long b = 0; b < count; b++) {
        start[b] = end;
        end += size[b];
        size[b] = start[b];
    }
    start[count] = end;
}

packed fresh_transpose(const packed *a)
{
    const long stored = a->first[a->lines];
    packed t = {a->width, a->lines, room(a->width + 1, sizeof(long)), room(stored, sizeof(long)), room(stored, sizeof(double))};
    long *next = calloc(a->width, sizeof *next);

    for (long k = 0; k < stored; k++)
        next[a->place[k]]++;
    lay_out(a->width, next, t.first);
    for (long i = 0; i < a->lines; i++) {
        for (long k = a->first[i]; k < a->first[i + 1]; k++) {
            const long to = next[a->place[k]]++;
            t.place[to] = i;
            t.entry[to] = a->entry[k];
        }
    }
    free(next);
    return t;
}
