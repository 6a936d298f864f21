"""The course in a real browser: Chromium, driven against the `sislab` command."""
