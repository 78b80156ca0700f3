"""The wheel as it is installed: its command, its types, its examples and its manual."""

import ast
import doctest
import importlib.metadata
import re
import signal
import subprocess
import sys
from pathlib import Path

import bs_ec
import nbclient
import nbformat
import numpy as np
import pytest
from support import ROOT, command, endless, output, python

EXAMPLES = ROOT / "examples/python"


def run(*arguments, **options):
    program = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        program, capture_output=True, text=True, check=False, **options
    )


def test_it_needs_no_other_package():
    assert not importlib.metadata.requires("bs-ec")
    script = """
        import sys
        sys.modules.update(dict.fromkeys(["numpy", "scipy", "pandas", "networkx", "rustworkx"]))
        import bs_ec
        print(bs_ec.compare([("a", "b", 0.1), ("b", "c", 2)], bs_ec.solve).cost)
    """
    assert output(python(script)) == "2.1\n"


def test_the_package_and_the_command_have_one_version():
    assert bs_ec.__version__ == importlib.metadata.version("bs-ec")
    assert command("--version").stdout == f"bsec {bs_ec.__version__}\n"


def test_the_command_has_its_input_and_exit_codes():
    switch = ROOT / "examples/switch.csv"
    schedule = command("solve", "-", "--json", input=switch.read_text()).stdout
    assert command("verify", switch, "-", input=schedule).returncode == 0
    assert command("verify", switch, "-", input='{"batches": []}').returncode == 1
    assert command("solve", "--no-such-flag").returncode == 2
    assert (
        command("verify", switch, "-", "--require-optimal", input=schedule).returncode
        == 3
    )
    assert "Usage: bsec" in run("-m", "bs_ec", "--help").stdout


def test_ctrl_c_makes_the_command_write_its_best_schedule(tmp_path):
    np.savetxt(tmp_path / "hard.txt", endless()["data"])
    arguments = ["solve", tmp_path / "hard.txt", "--algorithm", "exhaustive", "--json"]
    with subprocess.Popen(
        [sys.executable, "-m", "bs_ec", *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A shell's background jobs ignore the signal, and so would their children.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    ) as child:
        assert child.stderr.readline().startswith("read ")
        with pytest.raises(subprocess.TimeoutExpired):
            child.wait(1)
        child.send_signal(signal.SIGINT)
        assert '"stop_reason": "interrupted"' in output(child)


def test_the_stubs_are_true_to_the_module(tmp_path):
    assert Path(bs_ec.__file__).with_name("py.typed").exists()
    stubtest = run("-m", "mypy.stubtest", "bs_ec._core", cwd=tmp_path)
    assert stubtest.returncode == 0, stubtest.stdout + stubtest.stderr


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_s_sessions_print_what_it_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(EXAMPLES)
    text = (ROOT / page).read_text("utf-8")
    sessions = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(sessions, {}, page, page, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.attempted and not result.failed
    examples = [file.read_text("utf-8") for file in EXAMPLES.glob("*.py")]
    for excerpt in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        assert any(excerpt in example for example in examples), excerpt


def test_the_halo_example_sends_each_message_once_in_permutations():
    printed = run(EXAMPLES / "halo_rounds.py").stdout
    rounds = [
        ast.literal_eval(pairs) for pairs in re.findall(r"lasts \d+: (.*)", printed)
    ]
    assert (
        len({pair for pairs in rounds for pair in pairs}) == sum(map(len, rounds)) == 22
    )
    assert all(len(set(side)) == len(pairs) for pairs in rounds for side in zip(*pairs))
    assert f"in {len(rounds)} rounds, optimal" in printed
    partners = re.findall(r"dest=(\w+), source=(\w+)", printed)
    for pairs, (to, source) in zip(rounds, partners, strict=True):
        assert to == str(dict(pairs).get(2))
        assert source == str({v: u for u, v in pairs}.get(2))


@pytest.mark.parametrize(
    ("example", "count", "widest"),
    [("gate_layers", 31, 5), ("expert_transfers", 18, 3)],
)
def test_an_example_with_limits_beats_first_fit(example, count, widest):
    ran = run(EXAMPLES / f"{example}.py")
    assert ran.returncode == 0, ran.stderr
    *batches, optimal, first_fit = ran.stdout.splitlines()
    sizes = [len(ast.literal_eval(batch.partition(": ")[2])) for batch in batches]
    assert sum(sizes) == count and max(sizes) <= widest
    assert optimal.endswith("optimal")
    assert int(optimal.split()[0]) < int(first_fit.split()[-2])


def test_the_notebook_shows_small_pictures_a_table_and_progress(tmp_path):
    notebook = nbformat.read(EXAMPLES / "switch.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path)
    shown = [it for cell in notebook.cells for it in cell.get("outputs", ())]
    data = [it.data for it in shown if it.output_type == "execute_result"]
    chart, summary = (it["image/svg+xml"] for it in data if "image/svg+xml" in it)
    assert "Ports by time" in chart and "A summary" in summary
    assert len(nbformat.writes(notebook)) < 200_000
    assert any("batch_start" in it.get("text/html", "") for it in data)
    assert "...more..." in re.sub(r"\d+ ", "", data[-1]["text/plain"])
    line = "".join(it.text for it in shown if it.get("name") == "stderr")
    assert re.search(r"\rbest \d+, bound \d+, [\d.]+ s *\n", line)


def test_the_dask_example_proves_the_whole_day(tmp_path):
    day = run(EXAMPLES / "dask_day.py", cwd=tmp_path)
    assert day.stdout.startswith("288 matrices, 288 proved optimal"), day.stderr


def test_the_pytest_example_prints_a_counterexample_to_a_false_ratio(tmp_path):
    source = (EXAMPLES / "test_first_fit.py").read_text("utf-8")
    (tmp_path / "test_bold.py").write_text(
        source.replace("max_ratio=2", "max_ratio=1.1")
    )
    failed = run("-m", "pytest", cwd=tmp_path)
    assert failed.returncode == 1
    assert re.search(
        r"more than 11/10 times.*\nE +counterexample = \[\nE +\('s", failed.stdout
    )
