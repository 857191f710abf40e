"""Records NumPy's answers in tests/fixtures/numpy.jsonl.

Run it with `python3 scripts/numpy_fixture.py`. Every array starts as
0, 1, 2, ... in row-major order. An answer of null means that NumPy refused.
"""

import json
import math
import random
from pathlib import Path
from typing import Any, Callable

import numpy as np

Case = dict[str, Any]
rng = random.Random(2026)


def counting(shape: list[int], first: int = 0) -> np.ndarray:
    return np.arange(first, first + math.prod(shape)).reshape(shape)


def random_shape(min_rank: int) -> list[int]:
    rank = rng.randint(min_rank, 3)
    return [rng.choice([0, 1, 2, 2, 3, 3, 3, 4, 4]) for _ in range(rank)]


def random_part(n: int) -> str:
    if rng.random() < 0.2:
        return str(rng.randint(-n - 1, n))
    ends = [rng.choice(["", "", str(rng.randint(-n - 2, n + 2))]) for _ in "ab"]
    return ":".join(ends + rng.choice([[], [], ["2"], ["-1"], ["-2"], ["3"]]))


def random_selection(shape: list[int]) -> str:
    parts = [random_part(n) for n in shape]
    if rng.random() < 0.25:
        start = rng.randint(0, len(parts))
        parts[start : rng.randint(start, len(parts))] = ["..."]
    return ", ".join(parts)


def index(selection: str) -> Any:
    """Python's own reading of the notation."""
    return eval(f"np.s_[{selection}]")


def near(shape: tuple[int, ...]) -> list[int]:
    """A shape that often broadcasts to `shape`, and sometimes does not."""
    kept = shape[rng.randint(0, len(shape)) // 2 :]
    return [rng.choice([n, n, n, n, 1, 1, n + 1]) for n in kept]


def answer(compute: Callable[[], Any]) -> Any:
    try:
        result = np.asarray(compute())
    except (IndexError, ValueError):
        return None
    return {"shape": list(result.shape), "values": result.ravel().tolist()}


def written(x: np.ndarray, selection: str, source: np.ndarray) -> np.ndarray:
    x[index(selection)] = source
    return x


def slice_case() -> Case:
    shape = random_shape(1)
    selection = random_selection(shape)
    result = answer(lambda: counting(shape)[index(selection)])
    return {"shape": shape, "selection": selection, "answer": result}


def assign_case() -> Case:
    while not ((case := slice_case())["answer"] or {}).get("shape"):
        pass
    x = counting(case["shape"])
    source = near(case["answer"]["shape"])
    result = answer(lambda: written(x, case["selection"], counting(source, 100)))
    return {**case, "source": source, "answer": result}


def overlap_case() -> Case:
    shape = [rng.randint(2, 5) for _ in range(rng.randint(1, 2))]
    pairs = [rng.sample(["1:", ":-1", ":0:-1", "-2::-1"], 2) for _ in shape]
    source, selection = (", ".join(parts) for parts in zip(*pairs))
    x = counting(shape)
    result = answer(lambda: written(x, selection, x[index(source)]))
    return {"shape": shape, "selection": selection, "from": source, "answer": result}


def broadcast_case() -> Case:
    to = random_shape(0)
    shape = near(tuple(to))
    result = answer(lambda: np.broadcast_to(counting(shape), to))
    return {"shape": shape, "to": to, "answer": result}


def diagonal_case() -> Case:
    shape = random_shape(2)
    axes = rng.sample(range(len(shape)), 2)
    dims = [axis - rng.choice([0, len(shape)]) for axis in axes]
    k = rng.randint(-3, 3)
    result = answer(lambda: np.diagonal(counting(shape), k, *dims))
    return {"shape": shape, "dims": dims, "k": k, "answer": result}


def reshape_case() -> Case:
    shape = [rng.choice([1, 2, 3, 4]) for _ in range(3)]
    selection = ", ".join(rng.choice([":", ":", "::2", "::-1", ":3"]) for _ in shape)
    x = counting(shape)[index(selection)]
    first = rng.choice([n for n in range(1, x.size + 1) if x.size % n == 0])
    to = rng.choice([[first, -1], [-1, 1, first], [-1]])
    return {
        "shape": shape,
        "selection": selection,
        "to": to,
        "shared": bool(np.shares_memory(x, x.reshape(to))),
        "answer": answer(lambda: x.reshape(to)),
    }


def main() -> None:
    makers = {
        "slice": (slice_case, 100),
        "assign": (assign_case, 60),
        "overlap": (overlap_case, 20),
        "broadcast": (broadcast_case, 30),
        "diagonal": (diagonal_case, 40),
        "reshape": (reshape_case, 40),
    }
    lines = [{"generatedBy": "scripts/numpy_fixture.py", "numpy": np.__version__}]
    for kind, (make, count) in makers.items():
        lines += [{"kind": kind, **make()} for _ in range(count)]
    text = "\n".join(json.dumps(line, separators=(",", ":")) for line in lines)
    path = Path(__file__).parent.parent / "tests/fixtures/numpy.jsonl"
    path.write_text(text + "\n")


main()
