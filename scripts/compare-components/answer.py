"""Renders the cases on standard input, one JSON object a line, with django-components."""

import json
import re
import resource
import signal
import sys
import warnings

import django
from django.conf import settings

urlpatterns = []
warnings.simplefilter("ignore")
settings.configure(
    BASE_DIR=".",
    SECRET_KEY="unused",
    ROOT_URLCONF=__name__,
    INSTALLED_APPS=["django_components"],
    COMPONENTS={"autodiscover": False, "dirs": [], "context_behavior": sys.argv[1]},
    TEMPLATES=[
        {
            "BACKEND": "django.template.backends.django.DjangoTemplates",
            "OPTIONS": {"builtins": ["django_components.templatetags.component_tags"]},
        }
    ],
)
django.setup()

from django.template import Context, Template
from django_components import Component, registry

MARKERS = re.compile(r"<!-- _RENDERED .*?-->")


def component_class(number, name, spec):
    def get_template_data(self, args, kwargs, slots, context):
        theme = self.inject("theme", "none")
        return {**kwargs, **spec["data"], "theme": getattr(theme, "v", theme)}

    body = {"__module__": __name__, "template": spec["template"], "get_template_data": get_template_data}
    return type(f"{name}_{number}", (Component,), body)


def give_up(*_):
    raise TimeoutError("The reference did not finish.")


# Some trees send the reference into an endless loop that eats memory.
if resource.getrlimit(resource.RLIMIT_AS)[0] == resource.RLIM_INFINITY:
    resource.setrlimit(resource.RLIMIT_AS, (2**32, 2**32))
signal.signal(signal.SIGVTALRM, give_up)

for number, line in enumerate(sys.stdin):
    case = json.loads(line)
    for name, spec in case["components"].items():
        registry.register(name, component_class(number, name, spec))
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 3, 1)
        html = Template(case["source"]).render(Context({**case["context"], "DJC_DEPS_STRATEGY": "ignore"}))
        print(json.dumps({"output": MARKERS.sub("", html)}))
    except Exception as error:
        print(json.dumps({"error": f"{type(error).__name__}: {str(error)[-200:]}"}))
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    for name in case["components"]:
        registry.unregister(name)
