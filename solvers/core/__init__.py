"""What every solver stands on: time budgets, edge sets, near neighbours and the result."""
