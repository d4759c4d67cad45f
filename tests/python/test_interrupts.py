"""The calls here would run for days. The time-outs only keep a failure from hanging the suite."""

import sys

import pytest

SCRIPT = """
import os, signal, sys, threading, time, tauplus

def interrupt():
    # The main thread waits, and this one sleeps, so only the work can use this much CPU. If the
    # work held the GIL, this loop would never end.
    begin = time.process_time()
    while time.process_time() < begin + 0.2:
        time.sleep(0.02)
    os.kill(os.getpid(), signal.SIGINT)

config = {{
    "base": {{"network": {{"activities": 120, "order_strength": 0.1}}, "resources.strength": 0.1}},
    "solve": {{"schedules": 10**14}},
}}
instance = tauplus.generate(config, settings={{"solve": None}})[0].instance
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=interrupt).start()
try:
    {call}
except KeyboardInterrupt:
    print(tauplus.solve("samples/example.yaml").status)
"""


@pytest.mark.parametrize(
    "call",
    [
        "tauplus.solve(instance, time_limit=1e6, threads=2)",
        "tauplus.solve(instance, algorithm='exact')",
        "tauplus.generate(config)[0]",
        "tauplus.generate(config, 'family')",
    ],
)
def test_ctrl_c_ends_the_work_and_leaves_the_package_usable(call, run):
    # The interpreter cannot exit while the work's thread runs.
    assert run(sys.executable, "-c", SCRIPT.format(call=call), timeout=120).stdout == "optimal\n"
