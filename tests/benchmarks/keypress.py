"""From a key press to the new picture in JupyterLab, beside `interact` with inline pyplot."""

import base64
import tempfile
from pathlib import Path

import nbformat
import numpy as np

from notebooks.build import KERNELSPEC

from ..browser import launch
from ..browser.page import Lesson
from .measure import faster
from .sliders import assert_same_picture

ROUNDS, PRESSES = 5, 10
UNCROPPED = "InlineBackend.print_figure_kwargs = dict(bbox_inches=None)"
OURS = """from sislab import explorers
view = explorers.best_response()
view"""
PEER = """import matplotlib.pyplot as plt
from ipywidgets import FloatSlider, interact
from sislab.figures import style

@interact(theta=FloatSlider(0.3, min=0, max=1, step=0.01))
def peer(theta):
    figure = plt.figure(figsize=style.SIZE, dpi=style.DPI)
    view._draw(*style.lay_out(figure, 2), theta=theta, delta=0.3)
    style.add_legend(figure)
    plt.show()"""
# By the browser's clock, from the key going down to the first frame after the picture has loaded.
STOPWATCH = """cell => { window.lap = new Promise(done => {
    const once = {capture: true, once: true}
    window.addEventListener('keydown', key => cell.addEventListener('load', () =>
        requestAnimationFrame(() => done(performance.now() - key.timeStamp)), once), once)
})}"""
PNG = """async image => {
    const reader = new FileReader()
    reader.readAsDataURL(await (await fetch(image.src)).blob())
    await new Promise(done => { reader.onload = done })
    return reader.result.split(',')[1]
}"""


def press(lesson, index, times):
    """The seconds that each press takes, and the last picture."""
    cell, seconds = lesson.show(index), []
    picture = cell.locator(".jp-OutputArea img")
    picture.wait_for()
    cell.locator(".noUi-handle").first.focus()
    for _ in range(times):
        lesson.page.wait_for_timeout(400)  # both programs come to rest
        cell.evaluate(STOPWATCH)
        lesson.page.keyboard.press("ArrowRight")
        seconds.append(lesson.page.evaluate("window.lap") / 1000)
    return seconds, base64.b64decode(picture.evaluate(PNG))


def rows():
    cells = [nbformat.v4.new_code_cell(source) for source in (OURS, PEER)]
    notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNELSPEC})
    with (
        tempfile.TemporaryDirectory() as home,
        launch.Course(Path(home)) as course,
        launch.chromium(launch.find_chromium()) as profile,
    ):
        nbformat.write(notebook, course.folder / "keypress.ipynb")
        lesson = Lesson(profile, course, "/lab/tree/keypress.ipynb")
        lesson.run_all()
        rounds = [[press(lesson, index, PRESSES)[0] for index in (0, 1)] for _ in range(ROUNDS)]
        ours, theirs = np.median(rounds, axis=(0, 2))  # taken in turn, so both meet the same load
        # Inline pyplot crops its pictures. Without that, the two can be compared pixel by pixel.
        lesson.in_kernel(f"get_ipython().run_line_magic('config', {UNCROPPED!r})")
        assert_same_picture(*(press(lesson, index, 1)[1] for index in (0, 1)))
    yield faster("a key press in best_response, against interact", ours, theirs, 5)
