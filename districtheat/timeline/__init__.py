"""Stages, their time steps, and what money is worth in each."""
