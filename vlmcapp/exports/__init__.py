"""Results in, tables, CSV or JSON out."""
