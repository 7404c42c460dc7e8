"""Reading and checking input. Frozen, typed objects come out."""
