"""Find what behaves alike: classes of symbols, and of the contexts of a tree."""

from vlmcapp.analyses.classes.contexts import ContextClasses, tree_with_classes
from vlmcapp.analyses.classes.symbols import classes, with_count

__all__ = ["ContextClasses", "classes", "tree_with_classes", "with_count"]
