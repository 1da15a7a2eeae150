"""Sphinx's settings for the manual. Its pages are those that a reader of the repository sees, with the README first."""

import re
import sys
from pathlib import Path

from sphinx.application import Sphinx

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "python"))

project = html_title = "Gossamer"
root_doc = "README"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs", "docs/**"]
extensions = ["myst_nb", "sphinx.ext.autodoc"]
html_theme = "furo"
html_show_copyright = False
html_copy_source = False
myst_heading_anchors = 3
nb_execution_mode = "off"
autodoc_typehints = "none"
default_role = "code"
python_maximum_signature_line_length = 100


def add_navigation(_: Sphinx, page: str, source: list[str]) -> None:
    """The README's table of pages is the site's navigation too."""
    if page == root_doc:
        pages = re.findall(r"^\| \[(.*?)\]\((.*?)\)", source[0], re.MULTILINE)
        entries = "".join(f"{title} <{path}>\n" for title, path in pages)
        source[0] += f"\n```{{toctree}}\n:hidden:\n{entries}docs/site/api\n```\n"


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_navigation)
