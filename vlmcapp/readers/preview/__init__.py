"""A preview shows the start of a file as it is, with the places of the symbols that it gave."""
