"""Cut a text at its breaks, into units such as words."""

from vlmcapp.analyses.segments.result import Segmentation, finding_from, segment, warnings_of_text

__all__ = ["Segmentation", "finding_from", "segment", "warnings_of_text"]
