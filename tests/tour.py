"""Runs the tour in the current folder, on whichever session the environment gives. --store keeps its outputs."""

import sys
from pathlib import Path

import nbclient
import nbformat

path = Path(__file__).resolve().parent.parent / "docs" / "tour.ipynb"
notebook = nbformat.read(path, as_version=4)
notebook.cells.append(nbformat.v4.new_code_cell("assert agreement > 0.95 and difference < 0.1"))
nbclient.execute(notebook, timeout=300, record_timing=False)
assert any("text/html" in output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", []))

if "--store" in sys.argv:
    notebook.cells.pop()
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        # Spark's log names this machine, and a finished line of progress is empty.
        cell.outputs = [
            output
            for output in cell.outputs
            if output.get("name") != "stderr" and output.get("data") != {"text/plain": ""}
        ]
    nbformat.write(notebook, path)
