"""Cut a corpus into blocks at a renewal state, and bootstrap over those blocks."""

from vlmcapp.analyses.bootstrap.resampling import bootstrap
from vlmcapp.analyses.bootstrap.result import about_blocks

__all__ = ["about_blocks", "bootstrap"]
