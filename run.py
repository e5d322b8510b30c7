"""Run a command of this checkout in its own environment, which is set up on first use.

python3 run.py configurator describe
python3 run.py pytest
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = Path(os.environ.get("CONFIGURATOR_VENV", ROOT / ".venv"))
TOOLS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")


def set_up(extra: str) -> None:
    """Install the checkout, again only when its requirements change."""
    stamp = ENVIRONMENT / f"installed{extra}"
    wanted = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Setting up {ENVIRONMENT} (once)...", file=sys.stderr)
    if not (ENVIRONMENT / "pyvenv.cfg").exists():
        venv.create(ENVIRONMENT, with_pip=True)
    pip = [str(TOOLS / "python"), "-m", "pip", "--disable-pip-version-check", "install", "--quiet"]
    done = subprocess.run([*pip, "--editable", f"{ROOT}{extra}"], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}The installation failed; pip's words are above.")
    stamp.write_text(wanted)


def main(command: list[str]) -> int:
    if not command:
        sys.exit(__doc__)
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("configurator needs Python 3.11 or later.")
    set_up("[dev]" if command[0] != "configurator" else "[web]" if "serve" in command[:2] else "")
    os.environ["PATH"] = f"{TOOLS}{os.pathsep}{os.environ.get('PATH', '')}"
    if os.name == "nt":
        return subprocess.call([str(TOOLS / command[0]), *command[1:]])
    try:
        os.execvp(command[0], command)
    except OSError as error:
        sys.exit(f"Cannot run `{command[0]}`: {error.strerror}.")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
