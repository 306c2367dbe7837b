"""The compiled kernels. The headers in core/ state what each takes, gives and costs."""

from ._arrays import Indices

def first_copies(n: int, edges: Indices, /) -> Indices: ...
