"""Test which symbols make the earlier past irrelevant, and so are renewal states."""

from vlmcapp.analyses.renewal.result import RenewalResult, renewal_test

__all__ = ["RenewalResult", "renewal_test"]
