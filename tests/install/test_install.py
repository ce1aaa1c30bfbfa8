"""The package, installed as a user would: in a new environment, away from this checkout.

pip fetches the dependencies, so these tests need its index.
"""

import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

from tests.server.capabilities import BARE
from tests.server.wire import PATIENCE, Wire, at, did_open

ROOT = Path(__file__).parents[2]
PIP = (sys.executable, "-m", "pip", "--disable-pip-version-check")
OLDEST = 11
PROGRAM = "x := 1; x := 2; write x"
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def run(*command: str | Path, status: int = 0, cwd: Path | None = None) -> str:
    result = subprocess.run(
        command, cwd=cwd, env=ENVIRONMENT, capture_output=True, text=True, timeout=5 * PATIENCE
    )
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout


@cache
def pythons() -> dict[int, Path]:
    """The supported interpreters on the PATH and in pyenv, by minor version."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    found = {sys.version_info.minor: Path(sys.executable)}
    for folder in [*pyenv.glob("versions/*/bin"), *map(Path, os.get_exec_path())]:
        for path in folder.glob("python3.[1-9][0-9]"):
            minor = int(path.suffix[1:])
            if minor >= OLDEST and minor not in found and starts(path):
                found[minor] = path
    return found


def starts(python: Path) -> bool:
    """A version manager's shim is there even for a version that it will not run."""
    return subprocess.run([python, "-V"], capture_output=True, timeout=PATIENCE).returncode == 0


@pytest.fixture(params=["oldest", "newest"])
def python(request: pytest.FixtureRequest) -> Path:
    minor = OLDEST if request.param == "oldest" else max(pythons())
    if minor not in pythons() or (request.param == "newest" and minor == OLDEST):
        pytest.skip(f"NOT TESTED: this machine has only Python {[f'3.{n}' for n in pythons()]}")
    return pythons()[minor]


@pytest.fixture(scope="session")
def wheel(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("wheel")
    run(*PIP, "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    (built,) = folder.glob("*-py3-none-any.whl")
    return built


def test_from_a_wheel(python: Path, wheel: Path, tmp_path: Path) -> None:
    install_and_use(python, str(wheel), tmp_path)


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="NOT TESTED: this is not a git checkout")
def test_from_the_last_commit(python: Path, tmp_path: Path) -> None:
    install_and_use(python, f"git+{ROOT.as_uri()}", tmp_path)


def install_and_use(python: Path, requirement: str, folder: Path) -> None:
    environment = folder / "an environment"
    scripts = environment / ("Scripts" if os.name == "nt" else "bin")
    run(python, "-m", "venv", "--without-pip", environment)
    run(*PIP, "--python", environment, "install", "--no-compile", requirement)

    # A student's own files must not be taken for the modules that they are named after.
    for name in ("json", "lark", "server", "whileflow"):
        (folder / f"{name}.py").write_text("raise SystemExit('The wrong module was imported.')")
    (folder / "a.while").write_text(PROGRAM)
    report = run(scripts / "whileflow", "check", "a.while", "--format=json", status=1, cwd=folder)
    assert [finding["code"] for finding in json.loads(report)] == ["dead-store"]

    with Wire(
        [str(scripts / "whileflow-server"), "--stdio"], cwd=folder, env=ENVIRONMENT
    ) as server:
        server.initialize(BARE)
        server.send(did_open("untitled:1", PROGRAM))
        (published,) = server.drain()
        assert [each["code"] for each in published["params"]["diagnostics"]] == ["dead-store"]
        hover = server.call("textDocument/hover", at("untitled:1", 0, len(PROGRAM) - 1))
        assert "x := 2" in hover["result"]["contents"]["value"]
        assert server.finish() == 0
        assert server.log() == ""
