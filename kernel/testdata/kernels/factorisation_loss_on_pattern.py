"""The squared error of a low-rank model U V^T over the nonzero ratings of a CSR matrix."""

from lgtm import ensures, requires, spec
from lgtm.formats import csr, csr_get


def rating_loss(
    ptr: list[int], item: list[int], rating: list[int], m: int, u: list[int], v: list[int], rank: int
) -> int:
    loss = 0
    for i in range(m):
        for p in range(ptr[i], ptr[i + 1]):
            if rating[p] == 0:
                continue
            err = rating[p]
            for f in range(rank):
                err -= u[i * rank + f] * v[item[p] * rank + f]
            loss += err * err
    return loss


@spec
def rating_loss_correct(
    ptr: list[int], item: list[int], rating: list[int], u: list[int], v: list[int], rank: int, m: int, n: int
) -> None:
    requires(rank >= 0 and len(u) == m * rank and len(v) == n * rank)
    requires(csr(ptr, item, m, n) and len(rating) == len(item))
    loss = rating_loss(ptr, item, rating, m, u, v, rank)
    a = [[csr_get(ptr, item, rating, i, j) for j in range(n)] for i in range(m)]
    ensures(loss == sum(
        (a[i][j] - sum(u[i * rank + f] * v[j * rank + f] for f in range(rank)))
        * (a[i][j] - sum(u[i * rank + f] * v[j * rank + f] for f in range(rank)))
        for i in range(m) for j in range(n) if a[i][j] != 0
    ))
