"""Each lesson as slides, with jupyterlab-deck, on a 1280×720 projector."""

import pytest

from .launch import wait_for
from .page import FRAMES, NOTEBOOK, PROJECTOR
from .test_self_paced import LESSONS

SHOWN = ".jp-Cell.jp-deck-mod-onscreen.jp-deck-mod-visible"
ON_SCREEN = f"""() => {NOTEBOOK}.content.widgets.flatMap((cell, index) =>
    cell.node.matches('{SHOWN}') ? [index] : [])"""
EXTENT = """cells => cells.map(cell => {
    const box = cell.getBoundingClientRect()
    const parts = cell.querySelectorAll('.jp-RenderedMarkdown, .cm-scroller, .jp-OutputArea-output')
    const hidden = Math.max(...[...parts].map(part => part.scrollWidth - part.clientWidth))
    return {top: box.top, bottom: box.bottom, hidden}
})"""


def slides(cells):
    """The positions of the cells on each slide."""
    deck = []
    for index, cell in enumerate(cells):
        kind = cell["metadata"]["slideshow"]["slide_type"]
        assert kind in ("slide", "fragment", "skip")
        if kind == "slide":
            deck.append([index])
        elif kind == "fragment":
            deck[-1].append(index)
    return deck


@pytest.mark.parametrize("name", LESSONS)
def test_every_slide_fits_and_its_sliders_are_live(visit, name):
    lesson = visit(name, PROJECTOR)
    page, cells = lesson.page, lesson.cells()
    lesson.run_all()
    lesson.show(0).click()
    page.locator(".jp-NotebookPanel-toolbar [data-command='deck:toggle']").click()
    page.locator(".jp-deck-mod-onscreen h1").click()  # takes the keyboard from the toolbar
    shown, too_large = page.locator(SHOWN), []
    for number, slide in enumerate(slides(cells)):
        for count in range(1, len(slide) + 1):
            if number or count > 1:
                page.keyboard.press("Space")
            wait_for(lambda s=slide[:count]: page.evaluate(ON_SCREEN) == s, f"slide {number}")
        assert not any("exercises.check" in cells[index]["source"] for index in slide)
        if any("tries" in cells[index]["metadata"] for index in slide):
            lesson.nudge(shown)
        page.evaluate(FRAMES)
        lesson.screenshot(f"deck_{name}_{number:02}")
        boxes = shown.evaluate_all(EXTENT)
        height = boxes[-1]["bottom"] - boxes[0]["top"]
        if boxes[0]["top"] < 0 or boxes[-1]["bottom"] > 720 or max(b["hidden"] for b in boxes) > 2:
            too_large.append((number, cells[slide[0]]["source"][:40], round(height)))
    assert not too_large
    page.keyboard.press("Shift+Escape")
    page.locator(".jp-Deck").wait_for(state="detached")
