"""solph nodes and their Pyomo blocks. No files, no solver, no printing."""
