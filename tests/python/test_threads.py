"""Ctrl-C, forks and the interpreter's exit, while calls of the library are under way."""

import signal
import subprocess
import sys

import pytest


def run_script(script, *arguments):
    return subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True,
                          text=True, timeout=300)


@pytest.mark.parametrize("call", [
    "eos(A=np.linspace(0, 0.3, 10**6), density=1)", "coexistence(np.linspace(0, 0.3, 10**6))",
    "virial_coefficient(8, np.linspace(0, 1, 10**6))", "lennard_jones(A=np.linspace(1, 2, 10**6))",
    "fluid(0.3).density(np.linspace(0, 9, 10**8))"])
def test_ctrl_c_ends_a_long_question(call):
    """Each would take many minutes, far longer than run_script waits."""
    done = run_script(
        "import os, signal, threading, numpy as np, ufvirial\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "shipped = ufvirial.Result.shipped()\n"
        f"threading.Timer(1, os.kill, [os.getpid(), {int(signal.SIGINT)}]).start()\n"
        f"try: shipped.{call}\n"
        "except KeyboardInterrupt: print('stopped', shipped.coefficient(2, 1, 1))")
    assert done.stdout == "stopped -3\n", done.stderr


STORED_RESULT = "tests/fixtures/format-1/result"
CALLS = ("import os, sys, threading, time, ufvirial\n"
         "calls = [lambda: ufvirial.Result.open(sys.argv[1]), lambda: ufvirial.graphs(7),\n"
         "         lambda: ufvirial.Result.shipped().eos(A=0.1, density=[1] * 999),\n"
         "         lambda: ufvirial.Result.compute({'l': 5})]\n")


def test_no_call_imports_a_module_whose_lock_a_fork_could_inherit(root):
    done = run_script(CALLS + "before = set(sys.modules)\nfor call in calls: call()\n"
                      "print(set(sys.modules) - before)", root / STORED_RESULT)
    assert done.stdout == "set()\n", done.stderr


def test_a_fork_while_another_thread_reads_the_same_file(root):
    done = run_script(
        "import concurrent.futures, os, time, ufvirial\n"
        f"def read(): ufvirial.Result.open({str(root / 'data/attractive-d3')!r})\n"
        "with concurrent.futures.ThreadPoolExecutor(1) as pool:\n"
        "    for step in range(150):\n"
        "        reading = pool.submit(read)\n"
        "        time.sleep(step % 30 * 2e-4)\n"
        "        if (child := os.fork()) == 0:\n"
        "            try: read(); os._exit(0)\n"
        "            finally: os._exit(1)\n"
        "        assert os.waitpid(child, 0)[1] == 0\n"
        "        reading.result()\n")
    assert done.returncode == 0, done.stderr


def test_a_fork_and_an_exit_while_other_threads_are_in_the_library(root):
    busy = (CALLS + "def loop(call):\n"
            "    while True: call()\n"
            "for call in calls: threading.Thread(target=loop, args=[call], daemon=True).start()\n")
    forks = ("for _ in range(15):\n"
             "    child = os.fork()\n"
             "    if child == 0:\n"
             "        for call in calls: call()\n"
             "        os._exit(0)\n"
             "    assert os.waitpid(child, 0)[1] == 0\n")
    for ending in (forks, *(f"time.sleep({pause})" for pause in (0.01, 0.1, 0.2, 0.4))):
        done = run_script(busy + ending, root / STORED_RESULT)
        assert done.returncode == 0, done.stderr


EXIT_DURING_A_CALL = """
import sys, threading, time, numpy, ufvirial
may_exit, native_calls = threading.Event(), []
# NumPy's own function lets go of the lock only for a moment, in which an exit is rare.
numpy.array = lambda *given, own=numpy.array, **named: own(*given, **named)

def wait_inside_native_calls(frame, event, function):
    if getattr(function, "__module__", None) == "ufvirial._native" and event.startswith("c_"):
        native_calls.append(event)
    elif event == "call" and native_calls[-1:] == ["c_call"]:
        may_exit.set()
        while True: time.sleep(0.001)

def work():
    sys.setprofile(wait_inside_native_calls)
    try: ufvirial.{call}
    finally: may_exit.set()

class SlowExit:
    def __del__(self, sleep=time.sleep): sleep(0.1)

sys.modules["slow_exit"] = SlowExit()
threading.Thread(target=work, daemon=True).start()
may_exit.wait()
print("c_call" in native_calls)
"""


@pytest.mark.parametrize("call", ["reference_fluid(50).Z([0.1, 0.2])", "Result.compute(dict(l=5))",
                                  "Result.shipped().eos(A=0.1, density=[1, 2])"])
def test_an_exit_while_the_compiled_module_runs_python_code(call):
    """A daemon thread is held in any such code until the exiting interpreter ends it.

    These calls are the first use of NumPy by the compiled module, a report of progress, and the
    making of an array of texts.
    """
    done = run_script(EXIT_DURING_A_CALL.format(call=call))
    assert (done.returncode, done.stdout, done.stderr) == (0, "True\n", "")
