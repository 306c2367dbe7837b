"""Neither the interpreter's exit nor a lack of memory aborts the process from within a kernel."""

import os
import subprocess
import sys

import pytest

DAEMONS = """
import threading, time, numpy as np, leancut as lc
graph = lc.Graph(np.random.default_rng(0).integers(0, 20_000, (60_000, 2)))
def serve(listener):
    with lc.progress(listener):
        while True:
            lc.gomory_hu_tree(graph, 4)
for listener in (lambda *_: None, lambda *_: time.sleep(0.01)):
    threading.Thread(target=serve, args=[listener], daemon=True).start()
class Slow:  # keeps the interpreter in its shutdown until the threads ask for the GIL
    def __del__(self, sleep=time.sleep):
        sleep(0.2)
time.slow = Slow()
time.sleep(0.3)
"""

# The limit rises by two pages at a time, so that once the thread's stack takes the last of them.
SHORT_OF_MEMORY = """
import os, resource, numpy as np
from leancut import _core, _progress
edges = np.random.default_rng(0).integers(0, 2, (140_000, 2), dtype=np.int32) * 2 + [0, 1]
edges = edges.astype(np.int32)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
for spare in [*range(2 << 20, 6 << 20, 8192), 1 << 28]:
    if not os.fork():
        resource.setrlimit(resource.RLIMIT_AS, (used + spare, used + spare))
        try:
            _core.first_copies(4, edges)
        except MemoryError:
            os._exit(3)
        os._exit(0)
    print(os.waitstatus_to_exitcode(os.wait()[1]), flush=True)
"""


def test_exit_while_daemon_threads_compute():
    done = subprocess.run([sys.executable, "-c", DAEMONS], capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.skipif(sys.platform != "linux", reason="limits the address space")
@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="the sanitizer needs room of its own")
def test_a_lack_of_memory_is_a_memory_error():
    with_small_stacks = ["sh", "-c", 'ulimit -s 1024 && exec "$0" -c "$1"', sys.executable]
    done = subprocess.run([*with_small_stacks, SHORT_OF_MEMORY], capture_output=True, timeout=300)
    assert set(done.stdout.split()) == {b"0", b"3"}
