"""The public names, found by looking, so that a new one cannot escape the tests."""

import inspect

import vlmcapp
from vlmcapp.findings.result import Result

NAMED = {name: getattr(vlmcapp, name) for name in vlmcapp.__all__}
INTERNAL = {"finding", "as_json", "workings"}  # As Result and docs/api.md say.


def result_classes(base=Result):
    return [each for kind in base.__subclasses__() for each in (kind, *result_classes(kind))]


def public_names(kind):
    names = {*dir(kind), *getattr(kind, "__dataclass_fields__", ())}
    return {name for name in names if not name.startswith("_")} - INTERNAL


def callables():
    """By name: the functions, the classes that users build, and the methods of all classes."""
    by_name = dict(NAMED)
    for kind in [*filter(inspect.isclass, NAMED.values()), *result_classes()]:
        for name in sorted(public_names(kind).intersection(vars(kind))):
            if callable(method := getattr(kind, name)):
                by_name[f"{kind.__name__}.{name}"] = method
    return by_name
