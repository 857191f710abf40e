"""Records NumPy's answers in tests/fixtures/numpy.jsonl.

Run it with `python3 scripts/numpy_fixture.py`. An array without "values" starts
as 0, 1, 2, ... in row-major order. An answer of null means that NumPy refused.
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


def random_axis(rank: int) -> int:
    """Now and then out of range."""
    return rank if rng.random() < 0.05 else rng.randint(-rank, rank - 1)


def take_case() -> Case:
    # NumPy checks no index if the result is empty, so no length is 0.
    shape = [n or 1 for n in random_shape(1)]
    axis = random_axis(len(shape))
    n = shape[axis % len(shape)]
    slack = int(rng.random() < 0.2)
    indices = [rng.randint(-n - slack, n - 1 + slack) for _ in range(rng.randint(0, 5))]
    result = answer(lambda: np.take(counting(shape), np.array(indices, int), axis))
    return {"shape": shape, "axis": axis, "indices": indices, "answer": result}


def put_case() -> Case:
    while (case := take_case())["answer"] is None:
        pass
    x = counting(case["shape"])
    source = near(case["answer"]["shape"])

    def put() -> np.ndarray:
        before = (slice(None),) * (case["axis"] % x.ndim)
        x[(*before, np.array(case["indices"], int))] = counting(source, 100)
        return x

    return {**case, "source": source, "answer": answer(put)}


def mask_case(use: Callable[[np.ndarray, np.ndarray], np.ndarray]) -> Case:
    shape = random_shape(0)
    source = near(tuple(shape))
    marks = [rng.random() < 0.5 for _ in range(math.prod(source))]
    mask = np.array(marks, bool).reshape(source)
    result = answer(lambda: use(counting(shape), np.broadcast_to(mask, shape)))
    return {"shape": shape, "source": source, "marks": marks, "answer": result}


def filled_where(x: np.ndarray, mask: Any) -> np.ndarray:
    x[mask] = -1
    return x


def join_case(join: Callable[..., np.ndarray], new_axes: int) -> Case:
    shape = random_shape(1 - new_axes)
    axis = random_axis(len(shape) + new_axes)
    source = list(shape)
    if shape and rng.random() < (0.2 if new_axes else 0.9):
        changed = axis if rng.random() < 0.8 else 0
        source[changed % len(shape)] = rng.randint(0, 3)
    result = answer(lambda: join([counting(shape), counting(source, 100)], axis))
    return {"shape": shape, "source": source, "axis": axis, "answer": result}


def flatten_case() -> Case:
    case = slice_case()
    result = answer(lambda: counting(case["shape"])[index(case["selection"])].flatten())
    return {**case, "answer": result}


def float16_case() -> Case:
    values = [rng.uniform(-1, 1) * 2 ** rng.randint(-26, 15) for _ in range(4)]
    result = answer(lambda: np.array(values).astype(np.float16))
    return {"shape": [4], "values": values, "answer": result}


STATISTICS: dict[str, Callable[..., np.ndarray]] = {
    "sum": np.sum,
    "mean": np.mean,
    "min": np.min,
    "max": np.max,
    "median": np.median,
    "variance": np.var,
}


def reduce_case() -> Case:
    name = rng.choice(list(STATISTICS))
    # Of no elements, NumPy gives only the sum without an error or a warning.
    shape = [n if name == "sum" else n or 5 for n in random_shape(1)]
    values = [rng.randint(-999, 999) / 10 for _ in range(math.prod(shape))]
    axes = [random_axis(len(shape)) for _ in range(rng.choice([0, 1, 1, 1, 2]))]
    options = {"keepDims": rng.random() < 0.3}
    if rng.random() < 0.85:
        options["axes"] = axes
    axis = tuple(axes) if "axes" in options else None
    x = np.array(values).reshape(shape)
    result = answer(lambda: STATISTICS[name](x, axis, keepdims=options["keepDims"]))
    case = {"shape": shape, "values": values, "statistic": name, "options": options}
    return {**case, "answer": result}


def axis_mask_case(fills: bool) -> Case:
    shape = random_shape(1)
    axis = rng.randint(-len(shape), len(shape) - 1)
    first = axis % len(shape)
    source = shape[first : rng.randint(first, len(shape)) + 1]
    if rng.random() < 0.15:
        source[-1] += 1
    marks = [rng.random() < 0.5 for _ in range(math.prod(source))]
    where = (*(slice(None),) * first, np.array(marks, bool).reshape(source))
    x = counting(shape)
    result = answer(lambda: filled_where(x, where) if fills else x[where])
    case = {"shape": shape, "axis": axis, "source": source, "marks": marks}
    return {**case, "answer": result}


def position_case(find: Callable[..., np.ndarray]) -> Case:
    """The values are text, since JSON has no NaN."""
    shape = random_shape(0)
    choices = ["NaN", "Infinity", "-Infinity", "-0"] + ["0", "1", "2", "-3"] * 4
    texts = [rng.choice(choices) for _ in range(math.prod(shape))]
    options = {"axis": random_axis(len(shape))} if shape and rng.random() < 0.7 else {}
    x = np.array(texts, float).reshape(shape)
    result = answer(lambda: find(x, **options))
    return {"shape": shape, "texts": texts, **options, "answer": result}


def quantile_case() -> Case:
    values = [rng.randint(-999, 999) / 10 for _ in range(rng.randint(1, 21))]
    ps = [0, 0.1, 0.25, 0.3, 0.5, 0.7, 0.75, 1, rng.random()]
    method = rng.choice(["linear", "lower", "higher", "nearest", "midpoint"])
    result = answer(lambda: np.quantile(values, ps, method=method))
    return {"values": values, "ps": ps, "method": method, "answer": result}


def main() -> None:
    makers = {
        "slice": (slice_case, 100),
        "assign": (assign_case, 60),
        "overlap": (overlap_case, 20),
        "broadcast": (broadcast_case, 30),
        "diagonal": (diagonal_case, 40),
        "reshape": (reshape_case, 40),
        "take": (take_case, 50),
        "put": (put_case, 50),
        "fillMask": (lambda: mask_case(filled_where), 30),
        "selectMask": (lambda: mask_case(lambda x, mask: x[mask]), 30),
        "concat": (lambda: join_case(np.concatenate, 0), 40),
        "stack": (lambda: join_case(np.stack, 1), 30),
        "flatten": (flatten_case, 20),
        "float16": (float16_case, 20),
        "reduce": (reduce_case, 90),
        "fillMask with an axis": (lambda: axis_mask_case(True), 40),
        "selectMask with an axis": (lambda: axis_mask_case(False), 60),
        "argmax": (lambda: position_case(np.argmax), 60),
        "argmin": (lambda: position_case(np.argmin), 60),
        "quantile": (quantile_case, 80),
    }
    lines = [{"generatedBy": "scripts/numpy_fixture.py", "numpy": np.__version__}]
    for kind, (make, count) in makers.items():
        lines += [{"kind": kind, **make()} for _ in range(count)]
    text = "\n".join(json.dumps(line, separators=(",", ":")) for line in lines)
    path = Path(__file__).parent.parent / "tests/fixtures/numpy.jsonl"
    path.write_text(text + "\n")


main()
