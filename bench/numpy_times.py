"""Prints NumPy's median time, in milliseconds, for one piece of ndarray work.

Usage: python3 bench/numpy_times.py WORK DTYPE SIDE CALLS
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

STATEMENTS = {
    "block fill": "target[inner, inner] = 7",
    "broadcast a row": "target[...] = row",
    "contiguous assign": "target[...] = source",
    "fill every second column": "target[:, ::2] = 7",
    "transposed assign": "target[...] = source.T",
    "fillSlice": "target[inner, inner] = 7",
    "slice": "source[inner, inner]",
}

# NumPy has nothing that calls back for each element, so fillBy prints nothing.
if work in STATEMENTS:
    times = timeit.repeat(STATEMENTS[work], number=calls, repeat=21, globals=globals())
    print(1000 * statistics.median(times))
