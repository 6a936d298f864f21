import os

import pytest

from . import launch
from .page import LAPTOP, Lesson


@pytest.fixture(scope="package")
def profile():
    try:
        path = launch.find_chromium()
    except LookupError as reason:
        (pytest.fail if os.environ.get("SISLAB_REQUIRE_BROWSER") else pytest.skip)(str(reason))
    with launch.chromium(path) as profile:
        yield profile


@pytest.fixture(scope="package")
def course(profile, tmp_path_factory):
    with launch.Course(tmp_path_factory.mktemp("learner")) as course:
        yield course


@pytest.fixture
def visit(profile, course):
    """Opens a lesson in a new tab. Afterwards the course is as a newcomer would find it."""

    def visit(name, size=LAPTOP, app="/lab/tree"):
        return Lesson(profile, course, f"{app}/{name}.ipynb", size)

    yield visit
    for page in profile.pages:
        page.close()
    course.forget()
