"""Small networks to try the report on, and ways to read a page."""

import json
import random
import re
from html import unescape

import numpy as np

import leancut as lc
from failure_reference import Reference, some_model
from failure_study import some_study
from leancut._report.network import Network
from leancut._subjects.failures.jobs.model import with_model


def sample(seed, most=30):
    """A graph that is often disconnected, a model for it, and the reference for both."""
    rng = random.Random(seed)
    n = rng.randint(2, most)
    edges = np.array([rng.sample(range(n), 2) for _ in range(rng.randint(n // 2, 2 * n))])
    graph = lc.Graph(edges, n, multigraph=seed % 3 > 0)
    model = some_model(n, edges := graph.names.pairs(graph.edges), rng)
    return graph, model, Reference(n, edges, **model)


def study_and_model(seed, n=7):
    """With one-way links, groups, both or neither."""
    study = some_study(n, random.Random(seed), arrows=seed % 2 > 0, groups=seed % 4 > 1)
    return study, {name: value for name, value in study.keywords.items() if name != "remove"}


def network_of(graph, **model):
    return Network(*with_model(graph, **{"direction": "both"} | model))


def words(page):
    """What a reader sees."""
    return unescape(re.sub(r"<(script|style).*?</\1>|<.*?>", "", page, flags=re.DOTALL))


def headline(page):
    return words(re.search("<h1>.*?</h1>", page)[0])


def facts(page):
    return json.loads(re.search('id="facts">(.*?)</script>', page)[1])


def cells(page, kind):
    """The rows of the first table of this kind, without the names of what fails."""
    body = re.search(f'<table class="{kind}">.*?<tbody>(.*?)</tbody>', page)[1]
    body = re.sub('<span class="failing">.*?</span>', "", body)
    return [list(map(words, re.findall("<td>.*?</td>", row))) for row in body.split("</tr>")[:-1]]
