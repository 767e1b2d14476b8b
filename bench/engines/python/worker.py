"""Django, django-components or django-cotton in production settings, speaking the protocol of harness/worker.ts."""

import json
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import django
from django.conf import settings

Render = Callable[[dict[str, Any]], str]
CLOCKS = {"cpu": time.process_time, "wall": time.perf_counter}
# The value that each of these components takes from the provided shop.
INJECTED = {"price": "currency", "button": "theme"}
urlpatterns: list[Any] = []
folder = tempfile.TemporaryDirectory()


def configure(templates: dict[str, str], with_components: bool) -> None:
    loaders = [("django.template.loaders.cached.Loader", [("django.template.loaders.locmem.Loader", templates)])]
    builtins = ["django_components.templatetags.component_tags"] if with_components else []
    settings.configure(
        DEBUG=False,
        BASE_DIR=".",
        SECRET_KEY="benchmark",
        STATIC_URL="/static/",
        ROOT_URLCONF=__name__,
        INSTALLED_APPS=["django_components"] if with_components else [],
        COMPONENTS={"autodiscover": False, "dirs": []},
        TEMPLATES=[
            {
                "BACKEND": "django.template.backends.django.DjangoTemplates",
                "OPTIONS": {"loaders": loaders, "builtins": builtins},
            }
        ],
    )
    django.setup()


def configure_cotton(files: dict[str, str]) -> None:
    """Cotton reads only files, and puts its own cached loader in front of them."""
    for name, source in files.items():
        Path(folder.name, name).parent.mkdir(exist_ok=True)
        Path(folder.name, name).write_text(source)
    backend = "django.template.backends.django.DjangoTemplates"
    settings.configure(
        DEBUG=False,
        BASE_DIR=folder.name,
        INSTALLED_APPS=["django_cotton"],
        TEMPLATES=[{"BACKEND": backend, "DIRS": [folder.name], "APP_DIRS": True}],
    )
    django.setup()


def register(name: str, options: dict[str, str]) -> type:
    from django_components import Component, registry

    injected = INJECTED.get(name)

    def get_template_data(self: Any, args: Any, kwargs: Any, slots: Any, context: Any) -> dict[str, Any]:
        return {**kwargs, injected: getattr(self.inject("shop"), injected)} if injected else kwargs

    members = {**options, "get_template_data": get_template_data, "__module__": __name__}
    component = type(name.title().replace("_", ""), (Component,), members)
    registry.register(name, component)
    return component


def prepare(page: str, sources: dict[str, Any]) -> Render:
    if "files" in sources:
        configure_cotton(sources["files"])
    else:
        configure(sources["templates"], "components" in sources)
    from django.template.loader import render_to_string

    if "components" in sources:
        from django.urls import include, path

        urlpatterns.append(path("", include("django_components.urls")))
        components = {name: register(name, options) for name, options in sources["components"].items()}
        if page == "fragment":
            return lambda data: components["notice"].render(kwargs=data, deps_strategy="fragment")
    if page == "cold":
        return lambda data: "".join(render_to_string(name, data) for name in sources["coldNames"])
    return lambda data: render_to_string(page, data)


def serve() -> None:
    renders = 0
    for line in sys.stdin:
        request = json.loads(line)
        if request["do"] == "start":
            inputs, clock = request["inputs"], CLOCKS[request["clock"]]
            render = prepare(request["page"], request["sources"])
            start = clock()
            first = render(inputs[0])
            elapsed = (clock() - start) * 1000
            answer: Any = {"outputs": [first, *map(render, inputs[1:])], "firstTime": elapsed, "firstGrowth": 0}
        else:
            start = clock()
            for _ in range(request["renders"]):
                render(inputs[renders % len(inputs)]).encode()
                renders += 1
            answer = (clock() - start) * 1000
        print(json.dumps(answer), flush=True)


serve()
