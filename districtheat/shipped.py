"""The catalogue and the example scenarios that come with the package."""

import shutil
from pathlib import Path

from districtheat.errors import InputError, Problem
from districtheat.wording import suggestion

_PACKAGE = Path(__file__).parent
# A wheel carries both folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "_shipped" if (_PACKAGE / "_shipped").is_dir() else _PACKAGE.parent
CATALOGUE = _ROOT / "inputs"
EXAMPLES = _ROOT / "scenarios"


def example_files() -> dict[str, list[Path]]:
    """The files of each example, by its name."""
    return {
        folder.name: sorted(file for file in folder.iterdir() if file.is_file())
        for folder in sorted(EXAMPLES.iterdir())
        if folder.is_dir()
    }


def copy_example(name: str, folder: Path) -> None:
    """Copy an example into `folder`, unless that would overwrite a file that differs."""
    examples = example_files()
    if name not in examples:
        raise InputError(Problem("example", f"there is no example '{name}'. {suggestion(name, examples)}"))
    copies = {file: folder / file.name for file in examples[name]}
    try:
        changed = [c for file, c in copies.items() if c.exists() and c.read_bytes() != file.read_bytes()]
        if changed:
            advice = "exists and differs from the example. Choose another folder."
            raise InputError(*(Problem(str(copy), advice) for copy in changed))
        folder.mkdir(parents=True, exist_ok=True)
        for file, copy in copies.items():
            if not copy.exists():
                shutil.copyfile(file, copy)
    except OSError as error:
        raise InputError(Problem(str(folder), f"cannot be written: {error.strerror}.")) from error
