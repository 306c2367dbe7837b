"""What a verification covered."""

from __future__ import annotations

from dataclasses import dataclass

from leancut._base.public import public


@public
@dataclass(frozen=True)
class Verification:
    """The claims of a result that were checked in full, and those checked by sample.

    `verify` returns it, and raises an error for a result that it finds wrong. Do not construct one
    yourself.

    `str()` gives a line for each claim, and `+` joins two verifications. It is no container, and is
    always true: test `complete`.

    Attributes
    ----------
    in_full : tuple of str
        The claims that were proved, in words.
    by_sample : tuple of str
        The claims that were checked only in part, each with its coverage.
    unproved : tuple of str
        The claims that were not checked at all, each with the reason.
    complete : bool

    Examples
    --------
    >>> triangle = [(0, 1), (1, 2), (2, 0)]
    >>> checked = verify(triangle, k_edge_components(triangle, 2))
    >>> checked.complete, checked.in_full[-1], checked.by_sample
    (True, 'each class is 2-edge-connected', ())
    """

    in_full: tuple[str, ...] = ()
    by_sample: tuple[str, ...] = ()
    unproved: tuple[str, ...] = ()

    @property
    def complete(self) -> bool:
        """Whether the result is proved right."""
        return not (self.by_sample or self.unproved)

    def __add__(self, other: Verification) -> Verification:
        return Verification(
            self.in_full + other.in_full,
            self.by_sample + other.by_sample,
            self.unproved + other.unproved,
        )

    def __str__(self) -> str:
        lines = [f"checked in full: {claim}" for claim in self.in_full]
        lines += [f"checked by sample: {claim}" for claim in self.by_sample]
        return "\n".join(lines + [f"unproved: {claim}" for claim in self.unproved])
