"""Puts the gate through seeded faults, and checks its promises after each."""
