"""Genomes that descend from one ancestor by a known number of events."""

from dcjilp.simulation.evolve import simulate
from dcjilp.simulation.result import Simulation, TrueEvents
from dcjilp.simulation.trees import RANDOM, random_tree

__all__ = ["RANDOM", "Simulation", "TrueEvents", "random_tree", "simulate"]
