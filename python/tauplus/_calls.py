"""Runs the extension's long functions so that Ctrl-C works and warnings arrive."""

import os
import sys
import threading
import warnings
from collections.abc import Callable
from concurrent.futures import Future, wait
from traceback import walk_stack
from typing import TypeVar

from typing_extensions import TypeVarTuple, Unpack

from . import _core

Result = TypeVar("Result")
Arguments = TypeVarTuple("Arguments")

# How long Ctrl-C waits for the work to end. Reading, checking and drawing cannot be
# stopped; they then finish in the background.
_STOP_SECONDS = 1.0


class TauplusWarning(UserWarning):
    """What the command would print as a warning."""


def run(
    function: Callable[[_core.Call, Unpack[Arguments]], Result], *arguments: Unpack[Arguments]
) -> Result:
    call = _core.Call()
    outcome: Future[Result] = Future()

    def work() -> None:
        try:
            outcome.set_result(function(call, *arguments))
        except Exception as error:  # noqa: BLE001 - raised again on the calling thread
            outcome.set_exception(error)

    if threading.current_thread() is threading.main_thread():
        _wait_for(work, outcome, call)
    else:
        work()
    for message in call.warnings():
        warnings.warn(message, TauplusWarning, stacklevel=_callers_level())
    return outcome.result()


def _wait_for(work: Callable[[], None], outcome: Future[Result], call: _core.Call) -> None:
    """Only the main thread handles signals, so it must stay out of the extension."""
    try:
        threading.Thread(target=work, name="tauplus").start()
        # A signal that reaches another thread does not end the wait.
        while not outcome.done():
            wait([outcome], timeout=0.1)
    except BaseException:
        call.stop()
        wait([outcome], timeout=_STOP_SECONDS)
        raise


def _callers_level() -> int:
    """The stack level, seen from run(), of the first frame outside this package."""
    package = os.path.dirname(__file__) + os.sep
    level = 1
    for frame, _ in walk_stack(sys._getframe(1)):
        if not frame.f_code.co_filename.startswith(package):
            break
        level += 1
    return level
