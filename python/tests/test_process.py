"""Threads, signals, forks and panics. Each would hang or die if it were wrong."""

import re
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


@pytest.mark.parametrize("algorithm", ["auto", "exhaustive"])
def test_ctrl_c_keeps_the_best_schedule(algorithm):
    script = f"""
        import bs_ec, signal, support, sys
        signal.signal(signal.SIGINT, signal.default_int_handler)
        class Screen:
            def write(self, line):
                sys.stderr = sys.__stderr__
                signal.raise_signal(signal.SIGINT)
        hard, sys.stderr = support.hard_graph(), Screen()
        try:
            bs_ec.solve(hard, None, algorithm="{algorithm}", progress=True)
        except KeyboardInterrupt as interrupt:
            best = interrupt.solution
            print(type(interrupt).__name__, best.stop_reason, bs_ec.verify(hard, best) == best.cost)
    """
    assert output(python(script)) == "KeyboardInterrupt interrupted True\n"


def test_ctrl_c_before_the_search_has_no_schedule():
    def edges():
        yield PATH[0]
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as interrupt:
        bs_ec.solve(edges())
    assert interrupt.value.solution is None


def test_the_progress_line_is_rewritten_and_ends_with_the_result(capsys):
    solution = bs_ec.solve(LONG["data"], time_limit=2, progress=True)
    printed, shown = capsys.readouterr()
    line = r"\r(searching|best \d+, bound \d+), \d+\.\d s *"
    assert not printed and re.fullmatch(f"({line}){{2,}}\n", shown)
    last = shown.rpartition("\r")[2]
    assert last.startswith(f"best {solution.cost}, bound {solution.lower_bound}, ")
    bs_ec.solve(PATH, progress=False)
    assert capsys.readouterr() == ("", "")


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


@pytest.mark.parametrize(
    "call",
    [
        "bs_ec.hunt(callback, 'tree', 1000)",
        "bs_ec.compare(support.PATH, callback)",
        "bs_ec.solve(support.hard_graph(), None, progress=callback)",
    ],
)
@pytest.mark.parametrize(
    "body", ["pass", "while True: pass", "while True: sleep(0.001)"]
)
def test_python_exits_whatever_a_daemon_thread_s_callback_does(call, body):
    script = f"""
        import bs_ec, support, sys, threading
        from time import sleep
        called = threading.Event()
        def callback(argument):
            called.set()
            {body}
            return range(len(argument)) if isinstance(argument, bs_ec.Instance) else None
        class Linger:
            # The thread wakes, and Python ends it, while the modules are being cleared.
            def __del__(self, sleep=sleep):
                sleep(0.2)
        sys.modules["linger"] = Linger()
        threading.Thread(target=lambda: {call}, daemon=True).start()
        print(called.wait())
    """
    assert output(python(script)) == "True\n"


def test_a_forked_child_exits_without_waiting_for_its_parent_s_calls():
    script = """
        import bs_ec, os, support, sys, threading, time
        threading.Thread(target=bs_ec.solve, kwargs=support.endless(), daemon=True).start()
        time.sleep(0.5)
        if os.fork() == 0:
            sys.exit(7)
        print(os.waitstatus_to_exitcode(os.wait()[1]))
    """
    assert output(python(script)) == "7\n"


def test_a_panic_is_an_ordinary_exception():
    beyond_the_names = (7).to_bytes(8, "little")
    with pytest.raises(bs_ec.InternalError, match="panicked: index out of bounds"):
        _core.Instance(beyond_the_names, beyond_the_names, ["1"], [], True, str)
    assert bs_ec.solve(PATH).cost == 6
