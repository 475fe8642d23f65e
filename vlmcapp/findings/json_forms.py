"""The forms that several results share in JSON. Scripts rely on the keys: add, never rename."""

from typing import Any

from vlmcapp.corpus.alphabet import START
from vlmcapp.model.context_tree import Context, ContextTree

Json = dict[str, Any]


def tree_json(tree: ContextTree) -> Json:
    return {"contexts": tree.contexts, "renewal_states": tree.renewal_states}


def context_json(context: Context) -> Json:
    """Write a context without the start marker, which is no symbol. A flag stands for it."""
    return {"context": [s for s in context if s != START], "at_start": START in context}
