"""What a run is doing: one live line in a terminal, and a line now and then in a log."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from rich.live import Live
from rich.spinner import Spinner
from rich.text import Text

from districtheat.cli.screen import console, say
from districtheat.solve.search import Progress
from districtheat.wording import percent

SECONDS_BETWEEN_NEWS = 2
SECONDS_BETWEEN_SIGNS_OF_LIFE = 60


def _state(progress: Progress) -> str:
    figures = []
    if progress.cost is not None or progress.bound is not None:
        figures.append("no plan yet" if progress.cost is None else f"best cost {progress.cost:,.0f}")
        figures.append("no bound yet" if progress.bound is None else f"bound {progress.bound:,.0f}")
    if progress.gap is not None:
        figures.append(f"gap {percent(progress.gap)}")
    return f"{progress.phase}: {', '.join(figures)}" if figures else progress.phase


def _line(progress: Progress) -> str:
    return f"{progress.seconds:4.0f} s  {_state(progress)}"


class _Log:
    """Prints each phase, news within a phase sparingly, and always the figures that a phase ended with."""

    def __init__(self, only_phase_ends: bool) -> None:
        self.only_phase_ends = only_phase_ends
        self.latest: Progress | None = None
        self.shown: Progress | None = None

    def __call__(self, progress: Progress) -> None:
        if self.latest is not None and progress.phase != self.latest.phase:
            self.finish_phase()
        self.latest = progress
        if not self.only_phase_ends and self.is_due(progress):
            self.show(progress)

    def is_due(self, progress: Progress) -> bool:
        shown = self.shown
        if (
            shown is None
            or progress.phase != shown.phase
            or (shown.cost is None and progress.cost is not None)
        ):
            return True
        wait = SECONDS_BETWEEN_SIGNS_OF_LIFE if _state(progress) == _state(shown) else SECONDS_BETWEEN_NEWS
        return progress.seconds - shown.seconds >= wait

    def finish_phase(self) -> None:
        if self.latest is not None and (self.shown is None or _state(self.latest) != _state(self.shown)):
            self.show(self.latest)

    def show(self, progress: Progress) -> None:
        self.shown = progress
        say(_line(progress), style="dim", error=True)


@contextmanager
def showing_progress() -> Iterator[Callable[[Progress], None]]:
    screen = console(True)
    log = _Log(only_phase_ends=screen.is_terminal)
    if not screen.is_terminal:
        yield log
        return
    spinner, started = Spinner("dots"), time.monotonic()

    def live_line() -> Spinner:
        # The clock runs on between reports, so that a long phase does not look like a hang.
        if log.latest is not None:
            spinner.update(text=Text(_line(replace(log.latest, seconds=time.monotonic() - started))))
        return spinner

    with Live(get_renderable=live_line, console=screen, transient=True, refresh_per_second=8):
        yield log
