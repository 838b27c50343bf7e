"""The line that shows how far a computation has come."""

import sys
import time


class ProgressLine:
    """Shows the share that is done on standard error, once the work has taken two seconds."""

    def __init__(self) -> None:
        self.due = time.monotonic() + 2
        self.shown = False

    def __call__(self, done: float) -> None:
        if time.monotonic() >= self.due and sys.stderr is not None:
            print(f"\rufvirial: {done:.1%} done", end="", file=sys.stderr, flush=True)
            self.due, self.shown = time.monotonic() + 1, True
