"""sislab beside its peers. Run `python -m tests.benchmarks` from the top of the checkout."""
