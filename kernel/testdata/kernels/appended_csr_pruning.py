"""The zeros that a CSR matrix stores are dropped, by appending to three new lists."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr_get, sorted_csr


def prune(ap, ai, av, m):
    ptr = [0]
    ind = []
    val = []
    for i in range(m):
        for k in range(ap[i], ap[i + 1]):
            if av[k] != 0:
                ind.append(ai[k])
                val.append(av[k])
        ptr.append(len(ind))
    return ptr, ind, val


@spec
def prune_correct(ap: list[int], ai: list[int], av: list[int], m: int, n: int) -> None:
    requires(sorted_csr(ap, ai, m, n) and len(av) == len(ai))
    ptr, ind, val = prune(ap, ai, av, m)
    x = [[csr_get(ap, ai, av, i, j) for j in range(n)] for i in range(m)]
    y = [[csr_get(ptr, ind, val, i, j) for j in range(n)] for i in range(m)]
    ensures(sorted_csr(ptr, ind, m, n) and len(val) == len(ind))
    ensures(all(y[i][j] == x[i][j] for i in range(m) for j in range(n)))
