"""A table gives the same edges in every container, in memory or in a file."""

import random
import warnings
from decimal import Decimal

import bs_ec
import networkx as nx
import numpy as np
import pandas as pd
import pytest

ENDS = ["src dst", "From To", "qubit1 qubit2", "caller callee", "gpu_a gpu_b"]
WEIGHTS = ["MB", "number_of_bytes", "end_to_end_latency", "kesto", "key_size", "time"]


def drawn_frame(seed):
    draw = random.Random(seed)
    rows = draw.choice([4, 30, 260])
    source, target = draw.choice(ENDS).split()
    label = draw.choice([int, "n{}".format])
    ends = [draw.sample(range(12), 2) for _ in range(rows)]
    weights = [draw.uniform(20, 1e6) for _ in range(rows)]
    columns = {
        source: [label(u) for u, _ in ends],
        target: [label(v) for _, v in ends],
        draw.choice(WEIGHTS): np.array(weights, draw.choice(["i8", "f4", "f8"])),
    }
    extras = {"id": range(rows), "world_size": [8] * rows, "op": ["send"] * rows}
    if source != "caller":
        columns |= {
            name: extras[name] for name in draw.sample(sorted(extras), seed % 3)
        }
    return pd.DataFrame(columns)


@pytest.mark.filterwarnings("ignore::bs_ec.InputWarning")
@pytest.mark.parametrize("seed", range(60))
def test_every_container_gives_the_same_columns_and_weights(seed, tmp_path):
    frame = drawn_frame(seed)
    source, target, weight = frame.columns[:3]
    words = {name: "U8" for name in frame if frame[name].dtype.kind not in "if"}
    records = frame.to_records(index=False, column_dtypes=words)
    frame.to_csv(tmp_path / "edges.csv", index=bool(seed % 2))
    np.save(tmp_path / "edges.npy", records)
    dicts = [dict(zip(frame.columns, record, strict=True)) for record in records]
    attributes = [(row.pop(source), row.pop(target), row) for row in map(dict, dicts)]
    printed = frame[weight].to_numpy().astype(str)
    expected = sorted(
        zip(
            frame[source].map(str),
            frame[target].map(str),
            map(Decimal, printed),
            strict=True,
        )
    )
    files = tmp_path / "edges.csv", tmp_path / "edges.npy"
    for data in frame, records, dicts, nx.MultiDiGraph(attributes), *files:
        instance = bs_ec.Instance(data)
        assert sorted((str(u), str(v), w) for u, v, w in instance) == expected
        assert instance.reading.weight == weight


def test_every_half_precision_float_is_the_same_in_a_file(tmp_path):
    halves = np.arange(1, 0x7C00, dtype="u2").view("f2").reshape(1, -1)
    np.save(tmp_path / "halves.npy", halves)
    both = [
        bs_ec.Instance(data, format="matrix")
        for data in (halves, tmp_path / "halves.npy")
    ]
    assert [edge.weight for edge in both[0]] == [edge.weight for edge in both[1]]


def test_advice_names_the_keywords_of_the_function_that_takes_them(tmp_path):
    path = tmp_path / "two.csv"
    path.write_text("src,dst,--size,time\na,b,1,2\n")
    with pytest.raises(bs_ec.InputError, match='"--size".* weight=.*bs_ec.Instance'):
        bs_ec.solve(path)
    with pytest.raises(bs_ec.InputError, match="weight_column=.*bs_ec.read"):
        bs_ec.read(path)
    path.write_text("foo,bar\n1,2\n3,4\n")
    with pytest.raises(bs_ec.InputError, match="header=True.*bs_ec.read"):
        bs_ec.solve(path)


def test_a_warning_points_at_the_caller_s_line():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        instance = bs_ec.solve([(0, 1), (1, 0)]).instance
    assert [warning.filename for warning in caught] == [__file__]
    assert instance.reading.notes == (str(caught[0].message),)
