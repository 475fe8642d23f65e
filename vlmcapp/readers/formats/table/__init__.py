"""CSV files and workbooks are read in five layouts, starting in ``layouts``."""
