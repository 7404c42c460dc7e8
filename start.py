"""Run districtheat from a checkout on a machine that has only Python.

    python start.py run SCENARIO --out DIR    any districtheat command
    python start.py test                      the tests; further arguments go to pytest

The first call installs what is needed into .venv beside this file, or into $DISTRICTHEAT_VENV.
"""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

PROJECT = Path(__file__).resolve().parent
ENVIRONMENT = Path(os.environ.get("DISTRICTHEAT_VENV", PROJECT / ".venv")).resolve()
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def set_up() -> None:
    """Install the project, unless that was done for this checkout and these dependencies."""
    stamp = ENVIRONMENT / "districtheat.stamp"
    wanted = hashlib.sha256(os.fsencode(PROJECT) + (PROJECT / "pyproject.toml").read_bytes()).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing into {ENVIRONMENT}. This takes a minute or two, once.", file=sys.stderr)
    try:
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Could not create {ENVIRONMENT}: {error}\nOn Debian and Ubuntu, install python3-venv.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--editable", ".[test]"], cwd=PROJECT):
        sys.exit("The installation failed; see above. It needs an internet connection.")
    stamp.write_text(wanted)


def main(arguments: "list[str]") -> None:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("districtheat needs Python {}.{} or newer.".format(*OLDEST_PYTHON))
    set_up()
    if arguments[:1] == ["test"]:
        os.chdir(PROJECT)
        command = [str(PYTHON), "-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", *arguments[1:]]
    else:
        command = [str(PYTHON), "-m", "districtheat", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    # Windows cannot replace a process. Ctrl-C is for the child, which then saves its best plan.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main(sys.argv[1:])
