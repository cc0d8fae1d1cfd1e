// What a solved linear program would lose without some of its columns, for several sets at once.
#pragma once

#include "common/lanes.h"
#include "distance/bounds/choice_table.h"
#include "distance/bounds/saddle.h"
#include "distance/graph/restriction.h"

namespace dcjilp {

// Bit k of `removed[column]` takes the column out of lane k. Returns each lane's objective after a
// few iterations from the program's point: an estimate, and no bound.
Lanes probe(const Saddle& saddle, float primal_weight, const std::vector<unsigned>& removed,
            int iterations);

// Sets `bit` for the choices that the child rules out, by their place in the table.
void mark_ruled_out(const Graph& graph, const ChoiceTable& table, const Restriction& parent,
                    const Restriction& child, unsigned bit, std::vector<unsigned>& removed);

}  // namespace dcjilp
