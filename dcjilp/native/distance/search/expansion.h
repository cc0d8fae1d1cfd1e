// One step of the search: reduce a node, split it, bound it and branch.
#pragma once

#include "distance/search/search.h"

namespace dcjilp {

class Search::Expansion {
public:
    Expansion(Search& search, Node node, Team& team, const Stop& stop)
        : search_(search),
          graph_(search.graph_),
          node_(std::move(node)),
          team_(team),
          stop_(stop) {}

    // What replaces the node: nothing if it is pruned, itself if it needs more work, or children.
    std::vector<Node> run();

private:
    enum class Outcome { pruned, unfinished, open };

    Outcome simplify();
    Outcome relax(Relaxation& relaxation);
    bool tighten(Relaxation& relaxation, double short_by);
    void book(Relaxation& relaxation);
    void round_solution(const Relaxation& relaxation);
    std::vector<Node> branch(std::optional<Choice> choice);

    Search& search_;
    const Graph& graph_;
    Node node_;
    Team& team_;
    const Stop& stop_;
    Graph open_;  // what the node's restriction leaves of the graph
};

}  // namespace dcjilp
