"""CSV files and workbooks, in five layouts. Reading starts in ``layouts``."""
