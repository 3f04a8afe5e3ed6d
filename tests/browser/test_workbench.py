"""The general form. Its subjects are collected as one module, so that one browser and one service do for all."""

# ruff: noqa: F403
from tests.browser.general_form.access import *
from tests.browser.general_form.answers import *
from tests.browser.general_form.editing import *
from tests.browser.general_form.errors import *
from tests.browser.general_form.exercises import *
from tests.browser.general_form.keeping import *
from tests.browser.general_form.languages import *
from tests.browser.general_form.tables import *
