"""Threads, signals, forks and panics. Each would hang or die if it were wrong."""

import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import bs_ec
import numpy as np
import pytest
from bs_ec import _core
from support import PATH, ROOT, cells, hard_graph, optimum, output, python

LONG = {"data": hard_graph(), "time_limit": 240}


def test_progress_comes_on_the_caller_s_thread_and_can_stop_the_search():
    seen = []

    def progress(state):
        seen.append((threading.current_thread(), state))
        if len(seen) == 2:
            raise StopIteration

    solution = bs_ec.solve(**LONG, progress=progress)
    (thread, first), (_, second) = seen
    assert thread is threading.current_thread()
    assert solution.stop_reason == "interrupted"
    assert (
        first.lower_bound
        <= solution.lower_bound
        < solution.cost
        <= second.cost
        <= first.cost
    )
    assert first.seconds < second.seconds


def test_an_exception_in_the_callback_is_the_caller_s():
    with pytest.raises(ZeroDivisionError):
        bs_ec.solve(**LONG, progress=lambda state: 1 / 0)


def test_python_runs_while_a_search_does():
    script = """
        import bs_ec, support, threading, time
        search = threading.Thread(target=bs_ec.solve, kwargs=support.endless(), daemon=True)
        search.start()
        time.sleep(0.5)
        print(bs_ec.solve(support.PATH).cost, search.is_alive())
    """
    assert output(python(script)) == "6 True\n"


@pytest.mark.parametrize(
    "call",
    [
        "bs_ec.solve(**hard)",
        "bs_ec.compare(hard['data'], 'exhaustive', time_limit=None)",
        "bs_ec.compare(support.PATH, lambda instance: time.sleep(1000))",
        "bs_ec.hunt('greedy', 'tree', time_limit=None)",
        "bs_ec.hunt(lambda instance: range(len(instance)), 'tree', 1000, time_limit=None)",
    ],
)
def test_ctrl_c_ends_the_call_and_its_threads(call):
    script = f"""
        import bs_ec, os, signal, support, threading, time
        signal.signal(signal.SIGINT, signal.default_int_handler)
        hard = support.endless()
        threads = lambda: len(os.listdir("/proc/self/task")) if os.path.isdir("/proc") else 0
        before = threads()
        threading.Timer(0.5, os.kill, [os.getpid(), {signal.SIGINT.value}]).start()
        try:
            {call}
        except KeyboardInterrupt:
            while threads() > before:
                time.sleep(0.01)
            print(bs_ec.solve(support.PATH).cost)
    """
    assert output(python(script)) == "6\n"


def test_threads_solve_at_once():
    matrices = [
        np.random.default_rng(seed).integers(1, 50, (3, 3)) for seed in range(24)
    ]

    def cost(number):
        algorithm = ["auto", "ilp", "sat"][number % 3]
        return bs_ec.solve(matrices[number], algorithm=algorithm, certify=True).cost

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(cost, range(24))) == [optimum(cells(m)) for m in matrices]


def test_a_forked_child_solves_even_while_its_parent_does():
    script = f"""
        import bs_ec, multiprocessing, support, threading
        def solve(algorithm):
            return bs_ec.solve({str(ROOT / "examples/switch.csv")!r}, algorithm=algorithm, certify=True)
        engines = ["auto", "ilp", "sat"]
        before = [solve(engine).cost for engine in engines]
        threading.Thread(target=bs_ec.solve, kwargs=support.endless(), daemon=True).start()
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(before, [solution.cost for solution in pool.map(solve, engines)])
    """
    assert output(python(script)) == "[61, 61, 61] [61, 61, 61]\n"


def test_python_exits_while_a_daemon_thread_hunts():
    script = """
        import bs_ec, threading
        called = threading.Event()
        def scheduler(instance):
            called.set()
            return range(len(instance))
        threading.Thread(target=bs_ec.hunt, args=(scheduler, "tree", 1000), daemon=True).start()
        print(called.wait())
    """
    assert output(python(script)) == "True\n"


def test_a_panic_is_an_ordinary_exception():
    beyond_the_names = (7).to_bytes(8, "little")
    with pytest.raises(bs_ec.InternalError, match="panicked: index out of bounds"):
        _core.Instance(beyond_the_names, beyond_the_names, ["1"], [], True, str)
    assert bs_ec.solve(PATH).cost == 6
