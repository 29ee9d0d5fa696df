#include <stddef.h>

static const int *find(const int *p, const int *end, int key)
{
    for (; p != end; ++p)
        if (*p == key)
            return p;
    return NULL;
}

int pointer_or_null(const int *ptr, const int *ind, const int *val, int i, int j)
{
    const int *hit = find(ind + ptr[i], ind + ptr[i + 1], j);
    return hit ? val[hit - ind] : 0;
}
