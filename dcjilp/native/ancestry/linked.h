// An ancestor that keeps to its linkage groups has one chromosome for each, and none for two.
// A gene of no group may lie anywhere.
#pragma once

#include "ancestry/problem.h"

namespace dcjilp::ancestry {

class Faults;
class Synteny;

int count_groups(const Node& node);

// On the chromosome with this extremity, the runs of genes of one group.
int count_runs(const Node& node, const Mates& mates, int e, int genes);

// Cuts the chromosomes between groups, and joins the pieces of each, whatever it costs. A scrap of
// no group goes with a gene that is its neighbour in a leaf. `faults` must be those of the mates.
void regroup(const Synteny& synteny, const Node& node, const Faults& faults, Mates& mates);

}  // namespace dcjilp::ancestry
