"""Prints, as JSON, NumPy's median time in milliseconds for each reduction.

Usage: python3 bench/ndarray/numpy_reduce.py DTYPE SIDE
"""

import json
import statistics
import sys
import timeit

import numpy as np

dtype, side = sys.argv[1], int(sys.argv[2])
x = (127 * np.random.default_rng(2026).random((side, side))).astype(dtype)


def median_time(name: str, axis: int) -> float:
    times = timeit.repeat(lambda: getattr(x, name)(axis), number=1, repeat=21)
    return 1000 * statistics.median(times)


names = ["sum", "mean", "min", "max"]
print(json.dumps({name: [median_time(name, 0), median_time(name, 1)] for name in names}))
