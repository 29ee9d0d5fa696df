typedef struct {
    int m, n, nnz;
    int *ptr, *ind;
    long *val;
} mat;

static void push(mat *a, int j, long v)
{
    a->ind[a->nnz] = j;
    a->val[a->nnz++] = v;
}

int pushed_entries(const long *d, mat *a)
{
    a->nnz = 0;
    a->ptr[0] = 0;
    for (int i = 0; i < a->m; i++) {
        for (int j = 0; j < a->n; j++)
            if (d[i * a->n + j] != 0)
                push(a, j, d[i * a->n + j]);
        a->ptr[i + 1] = a->nnz;
    }
    return a->nnz;
}
