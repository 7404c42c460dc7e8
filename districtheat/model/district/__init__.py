"""The district model. Equation numbers are those of the paper named in docs/equations.md."""
