"""Picture a context tree: which branches matter, where they stand, and how they are drawn."""
