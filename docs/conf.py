"""The book: the stored lessons and these pages as a static site. No notebook is executed.

Sphinx reads from the top of the checkout, so one relative link works here and in the repository.
"""

import html
import re
from pathlib import Path

import nbformat

import sislab

project = html_title = "sislab"
release = sislab.__version__
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx-mathjax-offline"]

root_doc = "docs/index"
include_patterns = ["README.md", "docs/*.md", "docs/*.rst", "notebooks/[0-9][0-9]_*.ipynb"]
exclude_patterns = [".*", "docs/_build"]

nb_execution_mode = "off"
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 3

default_role = "code"
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # the docstrings say it more plainly
napoleon_use_ivar = True
napoleon_use_rtype = False

html_theme = "furo"
html_css_files = ["book.css"]
html_static_path = ["book.css"]
html_show_copyright = html_copy_source = False


def for_reading(app, name, source):
    """Give a lesson's pictures their alt text, and each explorer its caption."""
    if not name.startswith("notebooks/"):
        return
    notebook = nbformat.reads(source[0], 4)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":  # Jupyter's anchors keep their capitals
            cell.source = re.sub(r"\]\(#[\w-]+\)", lambda link: link[0].lower(), cell.source)
            continue
        cell.outputs = [o for o in cell.outputs if "Not attempted yet" not in o.get("text", "")]
        for picture in [o for o in cell.outputs if "image/png" in o.get("data", {})]:
            cell.metadata.mystnb = {"image": {"alt": picture.metadata["image/png"]["alt"]}}
            if "tries" in cell.metadata:
                words = html.escape(picture.data["text/plain"].partition("\n")[2])
                caption = f"<p>{words} <em>In Jupyter, this picture has sliders.</em></p>"
                cell.outputs.append(nbformat.v4.new_output("display_data", {"text/html": caption}))
    source[0] = nbformat.writes(notebook)


def add_front_door(app, error):
    """Lead from the top of the site to its first page."""
    door = f'<!doctype html><meta http-equiv="refresh" content="0; url={root_doc}.html">'
    Path(app.outdir, "index.html").write_text(door, encoding="utf-8")


def setup(app):
    app.connect("source-read", for_reading)
    app.connect("build-finished", add_front_door)
