void corrected_remainder(int *index, int nnz, int period, int shift)
{
    for (int *p = index; p != index + nnz; p++) {
        long r = ((long)*p + shift) % period;
        *p = (int)(r < 0 ? r + period : r);
    }
}
