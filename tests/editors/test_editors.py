"""Neovim and Emacs, set up by the very lines in docs/editors.md, each work on one program."""

import json
import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any, NoReturn

import pytest

from tests.server.wire import PATIENCE

HERE = Path(__file__).parent
GUIDE = HERE.parents[1] / "docs" / "editors.md"
PATH = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])

# Each script reports what its editor shows, changes the 2 to an x, and reports again.
PROGRAM = "/* 😀 */ x := 1;\n/* 😀 */ x := 2; y := 3;\nwrite x\n"


def test_neovim(tmp_path: Path) -> None:
    require("Neovim 0.11", "nvim", "--clean", "--headless", "+if has('nvim-0.11')|q|else|cq|endif")
    (tmp_path / "init.lua").write_text(set_up("lua"))
    seen = run(tmp_path, "nvim", "--headless", "-u", "init.lua", "-l", HERE / "neovim.lua")
    assert seen["encoding"] == "utf-8"
    check(seen)
    assert seen["hints"][:2] == ["live: ∅", "live: x"]
    assert seen["hintsAfterEdit"][:2] == ["live: x", "live: x"]


def test_emacs(tmp_path: Path) -> None:
    emacs = ("emacs", "--batch", "--funcall", "package-initialize")
    require("Emacs with Eglot", *emacs, "--eval", "(require 'eglot)")
    (tmp_path / "init.el").write_text(set_up("elisp"))
    check(run(tmp_path, *emacs, "--load", "./init.el", "--load", HERE / "emacs.el"))


def check(seen: dict[str, Any]) -> None:
    assert sorted(seen["underlined"]) == ["x := 1", "y := 3"]
    assert "x := 2" in seen["hover"]
    assert seen["definition"] == "x := 2; y := 3;", "the line from where the cursor lands"
    assert seen["underlinedAfterEdit"] == ["y := 3"]


def set_up(language: str) -> str:
    (lines,) = re.findall(rf"```{language}\n(.*?)```", GUIDE.read_text("utf-8"), re.DOTALL)
    return lines


def require(editor: str, program: str, *check: str) -> None:
    path = shutil.which(program, path=PATH)
    if not path or subprocess.run([path, *check], capture_output=True, timeout=PATIENCE).returncode:
        missing(f"NOT TESTED: {editor} is not installed")


def missing(reason: str) -> NoReturn:
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def run(folder: Path, *command: str | Path) -> dict[str, Any]:
    (folder / "program.while").write_text(PROGRAM, "utf-8")
    homes = {f"XDG_{kind}_HOME": str(folder) for kind in ("CACHE", "CONFIG", "DATA", "STATE")}
    result = subprocess.run(
        command,
        cwd=folder,
        env=os.environ | homes | {"PATH": PATH, "PATIENCE": str(PATIENCE)},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=3 * PATIENCE,
    )
    assert result.returncode == 0, result.stderr.decode(errors="replace")
    return json.loads((folder / "seen.json").read_text("utf-8"))
