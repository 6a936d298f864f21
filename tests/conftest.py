import importlib.util
import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def builder():
    """notebooks/build.py, which is a script and not part of the package."""
    spec = importlib.util.spec_from_file_location("lesson_builder", ROOT / "notebooks/build.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture
def newcomer(tmp_path):
    """Environment variables for someone with no Jupyter settings and nothing activated."""
    home = tmp_path / "home"
    home.mkdir()
    personal = ("JUPYTER", "IPYTHON", "XDG_", "VIRTUAL_ENV", "CONDA", "MPLBACKEND")
    env = {name: value for name, value in os.environ.items() if not name.startswith(personal)}
    homes = dict.fromkeys(["HOME", "USERPROFILE", "APPDATA"], str(home))
    return {**env, **homes, "PATH": os.defpath}
