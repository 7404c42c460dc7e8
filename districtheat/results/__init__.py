"""Tidy tables, their audit, saving and loading."""
