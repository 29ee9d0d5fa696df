enum op { ADD, SUB, SET };

int switched_update(enum op how, int n, const int *ind, const double *val, double *y)
{
    for (int k = 0; k < n; k++)
        switch (how) {
        case ADD:
            y[ind[k]] += val[k];
            break;
        case SUB:
            y[ind[k]] -= val[k];
            break;
        default:
            return -1;
        }
    return 0;
}
