void blocks_of_two(int mb, const int *ptr, const int *ind, const double (*val)[2][2], const double *x,
                   double *y)
{
    for (int i = 0; i < mb; i++) {
        double t[2] = {0, 0};
        for (int k = ptr[i]; k < ptr[i + 1]; k++)
            for (int r = 0; r < 2; r++)
                for (int c = 0; c < 2; c++)
                    t[r] += val[k][r][c] * x[2 * ind[k] + c];
        y[2 * i] = t[0];
        y[2 * i + 1] = t[1];
    }
}
