"""The compiled kernels. The headers in core/ state what each takes, gives and costs."""

from ._arrays import Indices, Weights

def first_copies(n: int, edges: Indices, /) -> Indices: ...
def scan_numbers(
    data: bytes,
    start: int,
    delimiter: str,
    comments: str,
    tags: str,
    columns: Indices,
    plain: int,
    /,
) -> tuple[Weights, Indices]: ...
