"""Long work, run in warm worker processes that the app starts and ends itself."""
