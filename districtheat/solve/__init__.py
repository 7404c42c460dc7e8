"""Handing a model to a solver, and explaining why it has no plan."""
