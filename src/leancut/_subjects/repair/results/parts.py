"""What a plan is made of, and how that is saved and written as JSON."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import count as numbers
from itertools import takewhile
from math import isclose
from typing import Any, NamedTuple, Self

import numpy as np

from leancut._base.arrays import (
    MAX_REAL_TOTAL,
    MAX_VERTICES,
    NO_INDICES,
    Indices,
    Lists,
    Weights,
)
from leancut._base.errors import InputError, VerificationError
from leancut._base.saved import Reader, Writer, require
from leancut._common.forms.record import (
    Record,
    RecordReader,
    field_of,
    flattened,
    vertex_lists,
)
from leancut._graph import Column, Names
from leancut._graph.weights import checked_weights
from leancut._subjects.failures.results.failed import REMOVABLE
from leancut._subjects.failures.results.model import EXTENDED_SAVED_VERSION, FailureModel

from .certificate import Certificate
from .choice import Choice, Priced
from .cuts import joined_lists


class Question(NamedTuple):
    names: Names
    k: int
    model: FailureModel
    remove: str = "edges"
    offers: Priced | None = None
    exposed_before: Indices = NO_INDICES

    @property
    def is_extended(self) -> bool:
        """Whether a reader that knows only failing edges would misread its answer."""
        return self.remove != "edges" or self.model.sources is not None

    @property
    def exposed(self) -> Any:
        return None if self.model.sources is None else self.model.loss(self.exposed_before)


class Proof(NamedTuple):
    """Of the lower bound."""

    sets: Lists = joined_lists([])
    certificate: Certificate | None = None
    is_certified: bool = False
    """Whether all of the bound can be checked."""


class Parts(NamedTuple):
    question: Question
    choices: Sequence[Choice]
    """By rising budget."""
    proof: Proof
    """For the last choice."""

    def record(self) -> Record:
        question, (*smaller, choice), proof = self
        names, model = question.names, question.model
        fields = choice.fields(names, "")
        fields["deficient_sets"] = vertex_lists(names, proof.sets)
        if question.is_extended:
            fields |= {"remove": question.remove, "exposed": model.loss(choice.exposed_indices)}
            fields["exposed_before"] = question.exposed
            fields["exposed_vertices_before"] = Column(question.exposed_before, names)
        for i, step in enumerate(smaller):
            fields |= step.fields(names, _step(i))
            fields[_step(i) + "exposed"] = model.loss(step.exposed_indices)
        if question.offers is not None:
            fields |= question.offers.fields(names, "candidates", "candidate_costs")
        fields["certified"] = proof.is_certified
        if proof.certificate is not None:
            arrays = proof.certificate.arrays()
            fields["certificate"] = {key: array.tolist() for key, array in arrays.items()}
            fields["certificate_order"] = Column(proof.certificate.order, names)
        return model.record("augmentation", names, fields, question.is_extended)

    def write(self, out: Writer) -> None:
        question, (*smaller, choice), proof = self
        out.part(question.names)
        question.model.write(out)
        out.fields(k=question.k, certified=proof.is_certified)
        choice.write(out, "")
        out.arrays(set_begin=proof.sets.begin, set_vertices=proof.sets.items)
        if question.is_extended:
            out.needs_version(EXTENDED_SAVED_VERSION)
            out.fields(remove=question.remove)
            out.arrays(exposed_vertices_before=question.exposed_before)
        for i, step in enumerate(smaller):
            step.write(out, _step(i))
        if question.offers is not None:
            out.arrays(candidates=question.offers.pairs, candidate_costs=question.offers.costs)
        if proof.certificate is not None:
            arrays = proof.certificate.arrays() | {"order": proof.certificate.order}
            out.arrays(**{f"certificate_{key}": array for key, array in arrays.items()})

    @classmethod
    def saved(cls, saved: Reader) -> Self:
        n = len(names := saved.part(Names))
        question = Question(names, saved.k(), FailureModel.saved(saved, n))
        if saved.has_field("remove"):
            before = np.sort(saved.distinct("exposed_vertices_before", n))
            remove = saved.choice("remove", *REMOVABLE)
            question = question._replace(remove=remove, exposed_before=before)
        if saved.has("candidates"):
            offers = Priced.saved(saved, n, "candidates", "candidate_costs")
            question = question._replace(offers=offers)
        certificate = None
        if saved.has("certificate_order"):
            certificate = Certificate.of_arrays(
                saved.distinct("certificate_order", n, n),
                lambda key: saved.indices(f"certificate_{key}", 2**31, low=-1),
                lambda rows: saved.floats("certificate_prices", rows),
            )
        is_certified = saved.has_field("certified") and saved.field("certified", bool)
        proof = Proof(saved.sets("set_begin", "set_vertices", n), certificate, is_certified)
        choices = [Choice.saved(saved, n, prefix) for prefix in _prefixes(saved.has_field)]
        return cls(question, choices, proof)

    @classmethod
    def stated(cls, record: RecordReader) -> Self:
        choices = [Choice.stated(record, prefix) for prefix in _prefixes(record.has)]
        if not all(type(listed) is list for listed in record.field("deficient_sets", list)):
            raise InputError("'deficient_sets' must hold lists of vertices")
        owners, members = flattened(listed := record.field("deficient_sets", list))
        sets = Lists.by_label(owners, len(listed)).holding(record.indices(members)).rising()
        question = Question(record.graph.names, record.whole_k(), FailureModel.stated(record))
        if record.has("remove"):
            require((remove := record.field("remove", str)) in REMOVABLE, "'remove' is unknown")
            before = np.unique(record.vertices("exposed_vertices_before"))
            question = question._replace(remove=remove, exposed_before=before)
        if record.has("candidates"):
            offers = Priced.stated(record, "candidates", "candidate_costs")
            question = question._replace(offers=offers)
        certificate = _stated_certificate(record) if record.has("certificate") else None
        is_certified = record.has("certified") and record.field("certified", bool)
        if record.has("remove"):
            for prefix, step in zip(_prefixes(record.has), choices, strict=True):
                _require_total(
                    record, prefix + "exposed", question.model.loss(step.exposed_indices)
                )
        if question.exposed is not None:
            _require_total(record, "exposed_before", question.exposed)
        return cls(question, choices, Proof(sets, certificate, is_certified))


def _step(number: int) -> str:
    return f"step{number}_"


def _prefixes(has: Callable[[str], bool]) -> list[str]:
    """Of the stored choices, by rising budget."""
    return [*takewhile(lambda prefix: has(prefix + "budget"), map(_step, numbers())), ""]


def _require_total(record: RecordReader, key: str, true: float) -> None:
    stated = record.field(key, int, float)
    if not (0 <= stated <= MAX_REAL_TOTAL and isclose(stated, true, rel_tol=1e-13)):
        raise VerificationError(f"{key!r} is {stated}, but its vertices have {true}")


def _stated_certificate(record: RecordReader) -> Certificate:
    stated = record.field("certificate", dict)

    def array(key: str) -> Indices:
        values = field_of(stated, key, list)
        are_places = all(type(value) is int and -1 <= value <= MAX_VERTICES for value in values)
        require(are_places, f"{key!r} must hold indices")
        return np.array(values, dtype=np.int32)

    def prices(rows: int) -> Weights:
        values = field_of(stated, "prices", list)
        require(all(type(value) in (int, float) for value in values), "'prices' must hold numbers")
        return checked_weights(values, rows, "row")

    return Certificate.of_arrays(record.vertices("certificate_order"), array, prices)
