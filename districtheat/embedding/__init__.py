"""The town inside somebody's own oemof.solph energy system."""
