"""Differential evolution: one loop, and the operators that its settings combine."""
