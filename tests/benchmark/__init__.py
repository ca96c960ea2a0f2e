"""Speed and memory, as ratios measured side by side: ``python -m tests.benchmark [NAME...]``."""
