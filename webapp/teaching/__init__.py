"""Lessons, step-throughs, games and homework."""
