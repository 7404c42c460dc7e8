"""What every kind of model shares: the ledger, capacity by vintage and the CO2 limit."""
