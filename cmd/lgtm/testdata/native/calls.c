#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

typedef __int128 unread;
typedef struct { int n; double *items; int *unset; } vector;
typedef struct { int32_t *sides; uint8_t **levels; void *payload; } tensor;

static inline __attribute__((unused)) int scaled(int n) { return FACTOR * n; }

void halve(int n, double x[restrict n], double by) {
    for (int i = 0; i < n; i++)
        x[i] /= by;
}

vector *ramp(int n) {
    vector *v = malloc(sizeof *v);
    v->n = n;
    v->items = (double *)malloc(n * sizeof(double));
    for (int i = 0; i < n; i++)
        v->items[i] = i;
    return v;
}

double pick(const tensor *t) {
    const char *unused = "} ;";
    return t->levels[0] ? 0 : ((float *)t->payload)[((int64_t *)t->levels[1])[t->sides[0]]];
}

extern int undefined[2];
int elsewhere(int);
int unreached(n) int n; { return elsewhere(undefined[n]); }

bool (aliased)(int *a, int *b) { return a == b; }

int *nothing(void) { return NULL; }
