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

    bool prefers_picks() const { return !node_.needs_cuts && Picks::suit(graph_); }
    Outcome simplify();
    bool raise_bound(double halves);
    Outcome relax(Relaxation& relaxation);
    bool tighten(Relaxation& relaxation, double short_by);
    void book(Relaxation& relaxation);
    void round_solution(const Relaxation& relaxation);
    void polish(const std::vector<Choice>& preferred, int moves_a_copy);
    std::vector<Node> branch(std::optional<Choice> choice);
    void count_branching();

    // In picking.cpp.
    std::vector<Node> run_on_picks();
    PickProgram first_program() const;
    Outcome relax(PickProgram& program, double& estimate);
    void round_solution(const PickProgram& program);

    Search& search_;
    const Graph& graph_;
    Node node_;
    Team& team_;
    const Stop& stop_;
    Graph open_;  // what the node's restriction leaves of the graph
};

}  // namespace dcjilp
