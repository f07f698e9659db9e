"""Homework: the page that students solve a puzzle in, and the marking of what they hand in."""
