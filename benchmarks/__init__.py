"""Measure speed and memory. Run ``python -m benchmarks`` in a clone; see docs/performance.md."""
