"""The renewal test: which symbols make the earlier past irrelevant?"""

from vlmcapp.analyses.renewal.result import RenewalResult, renewal_test

__all__ = ["RenewalResult", "renewal_test"]
