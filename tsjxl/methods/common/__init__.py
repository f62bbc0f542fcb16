"""Inputs, steps and notes that several methods have."""
