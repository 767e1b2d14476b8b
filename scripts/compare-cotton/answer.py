"""Finds an installed kit of Cotton components, and renders the sources on standard input with it."""

import importlib
import json
import sys
import tempfile
from pathlib import Path

import django
from django.conf import settings

kit = sys.argv[1]
urlpatterns = []
pages = tempfile.TemporaryDirectory()
settings.configure(
    BASE_DIR=".",
    SECRET_KEY="unused",
    STATIC_URL="/static/",
    ROOT_URLCONF=__name__,
    INSTALLED_APPS=["django_cotton", kit],
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "DIRS": [pages.name], "APP_DIRS": True}],
)
django.setup()

from django.template import engines

engine = engines["django"]


def answer(number, source):
    Path(pages.name, f"{number}.html").write_text(source)
    try:
        return {"output": engine.get_template(f"{number}.html").render({"who": "Ann"})}
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}


folder = Path(importlib.import_module(kit).__file__).parent / "templates"
answers = [answer(*each) for each in enumerate(json.load(sys.stdin))]
print(json.dumps({"folder": str(folder), "answers": answers}))
