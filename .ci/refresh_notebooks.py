"""Run notebooks and store their outputs, with stills for widgets, and no timestamps or progress bars.

Usage: python .ci/refresh_notebooks.py [NOTEBOOK ...]. With no name it runs all of them.
"""

import re
import shutil
import sys
import tempfile
from base64 import b64decode, b64encode
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from flowviz.figures._png import with_palette

WIDGET = "application/vnd.jupyter.widget-view+json"
PROGRESS = re.compile(r"\A(?:[^\n]*\r)+")
TEMPORARY_FOLDER = re.compile(re.escape(tempfile.gettempdir()) + r"/tmp\w{8}/")  # no reader has it


def is_kept(output):
    if "text" in output:
        return output.name != "stderr" and PROGRESS.sub("", output.text).strip()
    return WIDGET not in output.get("data", {})


def refresh(path):
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(path.parent, folder, dirs_exist_ok=True)  # for the course's modules
        options = {
            "record_timing": False,
            "store_widget_state": False,
            "coalesce_streams": True,
            "timeout": 300,
        }
        NotebookClient(
            notebook, kernel_name="python3", resources={"metadata": {"path": folder}}, **options
        ).execute()
    for index, cell in enumerate(notebook.cells):
        cell.id = f"cell-{index}"
        if cell.cell_type == "code":
            cell.outputs = list(filter(is_kept, cell.outputs))
            for output in (each for each in cell.outputs if "text" in each):
                output.text = PROGRESS.sub("", output.text)
            for data in (o["data"] for o in cell.outputs if "image/png" in o.get("data", {})):
                data["image/png"] = b64encode(with_palette(b64decode(data["image/png"]))).decode()
    notebook.metadata = {
        "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
        "language_info": {"name": "python"},
    }
    path.write_text(TEMPORARY_FOLDER.sub("", nbformat.writes(notebook)) + "\n", encoding="utf-8")
    print(f"{path.name}: {path.stat().st_size // 1000} KB")


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:] or sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))):
        refresh(path)
