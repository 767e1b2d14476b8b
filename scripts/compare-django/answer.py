"""Answers questions with the installed Django: one JSON object a line in, and one a line out."""

import datetime
import decimal
import json
import sys
import warnings
from pathlib import Path

import django
from django.conf import settings
from django.urls import path

urlpatterns = []


def configure():
    settings.configure(
        SECRET_KEY="unused",
        INSTALLED_APPS=["django.contrib.humanize", "django.contrib.staticfiles"],
        ROOT_URLCONF=__name__,
        STATIC_URL="/static/",
        TIME_ZONE="UTC",
    )
    django.setup()


def revive(entries):
    from django.utils.safestring import mark_safe

    makers = {
        "$safe": mark_safe,
        "$date": datetime.datetime.fromisoformat,
        "$naive": datetime.datetime.fromisoformat,
        "$day": datetime.date.fromisoformat,
        "$time": datetime.time.fromisoformat,
        "$decimal": decimal.Decimal,
        "$int": int,
        "$map": dict,
        "$call": lambda result: lambda: result,
    }
    for key, make in makers.items():
        if key in entries:
            return make(entries[key])
    return entries


def make_engine(templates=None, options=None, builtins=()):
    from django.template import Engine
    from django.template.backends.django import get_installed_libraries

    if not hasattr(make_engine, "libraries"):
        make_engine.libraries = get_installed_libraries()
    options = options or {}
    return Engine(
        loaders=[("django.template.loaders.locmem.Loader", templates or {})],
        libraries=make_engine.libraries,
        builtins=list(builtins),
        autoescape=options.get("autoescape", True),
        string_if_invalid=options.get("stringIfInvalid", ""),
    )


def render(question):
    from django.core.cache import cache
    from django.template import Context
    from django.urls import clear_url_caches
    from django.utils import timezone

    options = question["settings"]
    if len(urlpatterns) != len(options.get("urls", {})):
        urlpatterns[:] = [path(route, print, name=name) for name, route in options.get("urls", {}).items()]
        clear_url_caches()
    cache.clear()
    engine = make_engine(question["templates"], options)
    with timezone.override(options.get("timeZone", "UTC")):
        context = Context(question["context"], autoescape=engine.autoescape)
        return engine.get_template(question["entry"]).render(context)


def names_in(libraries):
    return {kind: sorted({name for each in libraries for name in getattr(each, kind)}) for kind in ("tags", "filters")}


def inventory(question):
    """Every tag and filter that Django registers, by library. The built-in ones are under ""."""
    engine = make_engine()
    loadable = {name: names_in([library]) for name, library in engine.template_libraries.items()}
    return {"": names_in(engine.template_builtins), **loadable}


def package(question):
    """The package's folder, and the tags and filters that the admin and auth apps bring."""
    from django.template.library import import_library

    folder = Path(django.__file__).parent
    django.apps.apps.set_installed_apps([f"django.contrib.{name}" for name in ("contenttypes", "auth", "admin")])
    libraries = {
        file.stem: names_in([import_library(f"django.contrib.{app}.templatetags.{file.stem}")])
        for app in ("admin", "auth")
        for file in (folder / "contrib" / app / "templatetags").glob("*.py")
        if file.stem not in ("__init__", "base")
    }
    django.apps.apps.unset_installed_apps()
    return {"folder": str(folder), "version": django.__version__, "libraries": libraries}


def widgets(question):
    from widgets import render_widgets

    return render_widgets()


def argument(question):
    """What django-components makes of a tag's argument that gives text."""
    from django.template import Context, Library
    from django_components import template_tag

    if not hasattr(argument, "engine"):
        library = Library()
        template_tag(library, tag="show")(lambda node, context, value: value)
        argument.engine = make_engine()
        argument.engine.template_builtins.append(library)
    return argument.engine.from_string(question["source"]).render(Context(question["context"]))


def main():
    warnings.simplefilter("ignore")
    configure()
    answerers = {each.__name__: each for each in (render, inventory, package, widgets, argument)}
    for line in sys.stdin:
        question = json.loads(line, object_hook=revive)
        try:
            answer = {"output": answerers[question["ask"]](question)}
        except Exception as error:
            answer = {"error": type(error).__name__, "reason": str(error)[:200]}
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
