"""Programs that write flow fields, for scripts/validate_writers.py."""
