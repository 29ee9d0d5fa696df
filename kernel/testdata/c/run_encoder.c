#include <stddef.h>

size_t run_encoder(const unsigned char *s, size_t n, size_t *pos, unsigned char *val)
{
    size_t runs = 0, i = 0;
    pos[0] = 0;
    while (i < n) {
        unsigned char c = s[i];
        do
            i++;
        while (i < n && s[i] == c);
        val[runs] = c;
        pos[++runs] = i;
    }
    return runs;
}
