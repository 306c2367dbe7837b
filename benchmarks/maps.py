"""Times the reading of a layer of lines, the report, and its page in Chromium.

    python benchmarks/maps.py [reading] [report]

It prints the rows of the tables under "Maps and the report" in docs/reference/performance.md.
"""

import resource
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np

import leancut as lc

IN_THE_PAGE = """async () => {
    const frame = () => new Promise(requestAnimationFrame), { view, whatIf } = explorer;
    view.element.scrollIntoView();
    await frame();
    const start = performance.now();
    for (let i = 0; i < 120; i++) {
        view.move(1, 1);
        await frame();
    }
    const dragged = performance.now();
    whatIf.toggle(0);
    await frame();
    await frame();
    return [120000 / (dragged - start), (performance.now() - dragged) / 1000];
}"""


def streets(m):
    """Two thirds of a lattice's lines, with four points each. One in 100 misses its junction."""
    import geopandas
    import shapely

    rng, side = np.random.default_rng(0), int(np.sqrt(0.75 * m)) + 1
    corners = np.arange(side**2).reshape(side, side)
    places = 100 * np.column_stack(np.divmod(corners.ravel(), side)) + [5e5, 55e5]
    places += 30 * rng.random(places.shape)
    pairs = [np.column_stack([own[:-1].ravel(), own[1:].ravel()]) for own in (corners, corners.T)]
    ends = places[rng.choice(np.vstack(pairs), m, replace=False)]
    points = np.linspace(ends[:, 0], ends[:, 1], 4, axis=1)
    points[:, 1:3] += 5 * rng.random((m, 2, 2))
    points[::100, 3] += 0.3
    table = {"name": [f"Street {i // 20}" for i in range(m)], "lanes": rng.integers(1, 5, m)}
    return geopandas.GeoDataFrame(table, geometry=shapely.linestrings(points), crs=25832)


def in_fresh_process(job, *arguments):
    with ProcessPoolExecutor(1, get_context("forkserver")) as pool:
        return pool.submit(job, *arguments).result()


def seconds(job, *arguments, **options):
    start = perf_counter()
    job(*arguments, **options)
    return f"{perf_counter() - start:.1f} s"


def write_layer(path):
    layer = streets(1_000_000)
    if path.suffix == ".geojson":
        layer.to_crs(4326).to_file(path, COORDINATE_PRECISION=7)
    else:
        layer.to_file(path, SPATIAL_INDEX="NO")


def read_layer(path):
    time = seconds(lc.read_graph, path, snap=1)
    return time, f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9:.1f} GB"


def reading(folder):
    for ending in ("gpkg", "shp", "fgb", "geojson"):
        in_fresh_process(write_layer, path := folder / f"streets.{ending}")
        yield f"`.{ending}`", *in_fresh_process(read_layer, path)


def write_report(m, path):
    graph = lc.Graph(streets(m), snap=1)
    return seconds(lc.report, graph, time_limit=0), seconds(lc.report, graph, path=path)


def report(folder):
    from playwright.sync_api import sync_playwright

    for m in (10_000, 200_000):
        times = in_fresh_process(write_report, m, path := folder / "report.html")
        with sync_playwright() as playwright:
            page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
            opening = seconds(page.goto, path.as_uri())
            frames, failing = page.evaluate(IN_THE_PAGE)
        size = f"{path.stat().st_size / 1e6:.1f} MB"
        yield f"{m:,}", *times, size, opening, f"{frames:.0f}", f"{failing:.2f} s"


if __name__ == "__main__":
    tables = {"reading": reading, "report": report}
    with TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or tables:
            for row in tables[name](Path(scratch)):
                print(f"| {' | '.join(row)} |", flush=True)
