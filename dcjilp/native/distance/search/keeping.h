// Branching on whether a copy is the exemplar of its family in its genome.
#pragma once

#include <array>
#include <mutex>

#include "distance/exemplars/program.h"

namespace dcjilp {

// Each child is given by the copies that vanish in it.
using Vanishing = std::array<std::vector<int>, 2>;

// The children in which this copy of the open graph is kept, and is not. The second loses the
// copies that are interchangeable with it as well, and so may have no solution.
Vanishing keep_or_lose(const Graph& open, int copy);

// Strong branching among the copies that have lately gained most. Threads may share it.
class KeepBranching {
public:
    explicit KeepBranching(const Picks& picks) : picks_(picks), gains_(picks.graph.copies()) {}

    // The more promising child comes last. `room` is how far the estimate is from a prune.
    Vanishing choose(const Graph& open, PickProgram& program, double estimate, double room);

private:
    struct Candidate {
        int copy;         // of the open graph
        double moved[2];  // the share that each child takes away
        double score;

        bool operator<(const Candidate& other) const { return score > other.score; }
    };
    struct Gains {
        double per_unit[2] = {}, samples = 0;
    };

    std::vector<Candidate> shortlist(const Graph& open, const PickProgram& program);

    const Picks& picks_;
    std::mutex mutex_;
    std::vector<Gains> gains_;  // by copy
};

}  // namespace dcjilp
