"""Try every claim where it is false and where it is true: python -m benchmarks.trial"""
