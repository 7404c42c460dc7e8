"""What `districtheat example` prints."""

import os
import shlex
import subprocess
from pathlib import Path

from districtheat import shipped
from districtheat.cli.screen import say, show_table
from districtheat.scenario.document import read_yaml


def _scenarios(files: list[Path]) -> list[Path]:
    return [file for file in files if file.suffix == ".yaml"]


def show_examples() -> None:
    rows = []
    for name, files in shipped.example_files().items():
        titles = [read_yaml(file, []).plain()["name"] for file in _scenarios(files)]
        rows.append((name, "\n".join(file.name for file in _scenarios(files)), "\n".join(titles)))
    show_table(["Example", "Scenarios", ""], rows)
    say("Copy one with: districtheat example NAME [FOLDER]")


def show_copy(name: str, folder: Path) -> None:
    files = shipped.example_files()[name]
    say(f"Copied {', '.join(file.name for file in files)} to {folder}")
    scripts = [file for file in files if file.suffix == ".py"]
    if scripts:
        command = ["python", str(folder / scripts[0].name)]
    else:
        command = [
            "districtheat",
            "run",
            str(folder / _scenarios(files)[0].name),
            "--out",
            str(folder / "plan"),
        ]
    say(f"Next: {subprocess.list2cmdline(command) if os.name == 'nt' else shlex.join(command)}")
