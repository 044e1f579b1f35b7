"""Milepost's speed and memory beside its peers and its targets: `python -m benchmarks`."""
