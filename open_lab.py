"""Install flowviz into .venv, with only what running needs, and open JupyterLab.

On Windows: py open_lab.py. Elsewhere `make lab` runs it. Further arguments go to JupyterLab.
"""

import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = ROOT / ".venv" / "installed-for-running"

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        "flowviz needs Python 3.11 or newer. Name one: make lab PYTHON=python3.12, or py -3.12 open_lab.py"
    )
if not STAMP.exists() or STAMP.stat().st_mtime < (ROOT / "pyproject.toml").stat().st_mtime:
    if not PYTHON.exists():
        venv.create(ROOT / ".venv", with_pip=True, symlinks=os.name != "nt")
    if subprocess.call([PYTHON, "-m", "pip", "install", "--prefer-binary", "--editable", ROOT]):
        sys.exit("The installation failed, as pip says above. Mend that, and run this again.")
    STAMP.touch()
with subprocess.Popen([PYTHON, "-m", "flowviz", "lab", "--", *sys.argv[1:]], cwd=ROOT) as lab:
    signal.signal(signal.SIGTERM, lambda *_: lab.terminate())
    while lab.returncode is None:
        try:  # noqa: SIM105
            lab.wait()
        except KeyboardInterrupt:  # JupyterLab gets it too, and asks whether to shut down
            pass
sys.exit(lab.returncode)
