"""Prints NumPy's median time, in milliseconds, for one piece of ndarray work.

Usage: python3 bench/ndarray/numpy_times.py WORK DTYPE SIDE CALLS
"""

import math
import statistics
import sys
import timeit

import numpy as np

work, dtype = sys.argv[1:3]
side, calls = map(int, sys.argv[3:5])

target = np.ones((side, side), dtype)
source = (np.arange(side * side) % 113).astype(dtype).reshape(side, side)
row = source[0].copy()
inner = slice(math.ceil(side / 20), side - math.ceil(side / 20))
rng = np.random.default_rng(2026)
mask = rng.random((side, side)) < 0.5
rows = rng.integers(0, side, side)
halves = [source[side // 2 :].copy(), source[: side // 2].copy()]

# Where there are several ways to do the work, the fastest counts.
STATEMENTS = {
    "block fill": ["target[inner, inner] = 7"],
    "broadcast a row": ["target[...] = row"],
    "contiguous assign": ["target[...] = source"],
    "fill every second column": ["target[:, ::2] = 7"],
    "transposed assign": ["target[...] = source.T"],
    "fillSlice": ["target[inner, inner] = 7"],
    "slice": ["source[inner, inner]"],
    "fillMask, random mask": [
        "target[mask] = 7",
        "np.putmask(target, mask, 7)",
        "np.copyto(target, 7, where=mask)",
    ],
    "take rows at random": ["source.take(rows, 0)", "source[rows]"],
    "concat two halves": ["np.concatenate(halves)"],
    "flatten": ["source.flatten()"],
}


def median_time(statement: str) -> float:
    times = timeit.repeat(statement, number=calls, repeat=21, globals=globals())
    return 1000 * statistics.median(times)


# NumPy has nothing that calls back for each element, so fillBy prints nothing.
if work in STATEMENTS:
    print(min(map(median_time, STATEMENTS[work])))
