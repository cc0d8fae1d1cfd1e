#include "distance/graph/reduce.h"

#include <unordered_map>

namespace dcjilp {
namespace {

class Contraction {
public:
    explicit Contraction(const Graph& graph)
        : graph_(graph),
          fates_(graph.copies(), OPEN),
          link_(graph.link),
          fixed_(graph.fixed),
          circles_(graph.circles) {
        for (const Family& family : graph.families) {
            touched_families_.push_back(static_cast<int>(families_.size()));
            families_.push_back({{family.count(0), family.count(1)}, family.least, family.most});
        }
        for (int copy = 0; copy < graph.copies(); ++copy) {
            if (graph.circle[copy] < 0) continue;
            ++circles_[graph.circle[copy]].open;
            if (graph.is_ring(copy)) families_[graph.family[copy]].lone_circle = true;
        }
        for (int e = 0; e < graph.extremities(); ++e) note_link(e, link_[e]);
    }

    const Fates& fates() const { return fates_; }

    bool allows(int copy, int fate) const {
        const Remaining& family = families_[graph_.family[copy]];
        if (fates_[copy] != OPEN || (fate >= 0 && fates_[fate] != OPEN)) return false;
        if (fate != graph_.leftover()) return family.most > 0;
        return family.open[graph_.side[copy]] > family.least;
    }

    void decide(int copy, int fate) {
        Remaining& family = families_[graph_.family[copy]];
        touched_families_.push_back(graph_.family[copy]);
        if (fate != graph_.leftover()) family.least = std::max(0, family.least - 1), --family.most;
        close(copy, fate);
        if (fate >= 0) {
            close(fate, copy);
            fixed_.halves += 2;
            for (int head : {0, 1}) join(2 * copy + head, 2 * fate + head);
        } else if (fate == VANISHED) {
            join(2 * copy, 2 * copy + 1);
        } else {
            for (int e : {2 * copy, 2 * copy + 1}) connect(link_[e], graph_.cross(e, UNMATCHED));
        }
    }

    void propagate() {
        while (!touched_families_.empty() || !closing_.empty()) {
            if (!touched_families_.empty()) {
                const int family = touched_families_.back();
                touched_families_.pop_back();
                settle(family);
            } else {
                const Choice pair = closing_.back();
                closing_.pop_back();
                if (allows(pair.copy, pair.fate) && costs_no_other_pair(pair.copy))
                    decide(pair.copy, pair.fate);
            }
        }
    }

    Graph remainder() const {
        Graph rest;
        rest.model = graph_.model;
        rest.fixed = fixed_;
        std::vector<int> renamed(graph_.copies(), -1), renamed_circle(graph_.circles, -1);
        for (int copy = 0; copy < graph_.copies(); ++copy) {
            if (fates_[copy] != OPEN) continue;
            const int family = graph_.family[copy], begin = renamed[copy] = rest.copies();
            if (begin == 0 || graph_.family[rest.origin.back()] != family) {
                const auto& [open, least, most, lone_circle] = families_[family];
                rest.families.push_back(
                    {{begin, begin + open[0], begin + open[0] + open[1]}, least, most});
            }
            int circle = graph_.circle[copy];
            if (circle >= 0 && !circles_[circle].saved && renamed_circle[circle] < 0)
                renamed_circle[circle] = rest.add_circle(graph_.spared[circle]);
            rest.circle.push_back(circle < 0 ? -1 : renamed_circle[circle]);
            rest.family.push_back(static_cast<int>(rest.families.size()) - 1);
            rest.side.push_back(graph_.side[copy]);
            rest.origin.push_back(copy);
        }
        for (int copy : rest.origin)
            for (int to : {link_[2 * copy], link_[2 * copy + 1]})
                rest.link.push_back(to < 0 ? to : 2 * renamed[to >> 1] + (to & 1));
        return rest;
    }

private:
    struct Remaining {
        int open[2], least, most;
        bool lone_circle = false;  // whether a copy is a whole circular chromosome
    };
    struct Circle {
        int open = 0;
        bool saved = false;
    };

    void close(int copy, int fate) {
        fates_[copy] = fate;
        --families_[graph_.family[copy]].open[graph_.side[copy]];
        if (graph_.circle[copy] < 0) return;
        Circle& circle = circles_[graph_.circle[copy]];
        circle.saved |= graph_.saves(graph_.circle[copy], fate);
        if (--circle.open == 0 && !circle.saved) fixed_.halves += 2;
    }

    void join(int e, int f) {
        if (link_[e] == f) fixed_.halves -= 2;
        else connect(link_[e], link_[f]);
    }

    void connect(int e, int f) {
        if (e < 0 && f < 0) fixed_.add_path(end_of(e), end_of(f));
        if (e >= 0) link_[e] = f;
        if (f >= 0) link_[f] = e;
        note_link(std::min(e, f), std::max(e, f));
    }

    // Both rules below are false if their pair may have to replace one of two other copies, which
    // then become indels.
    bool costs_no_other_pair(int copy) const {
        const Remaining& family = families_[graph_.family[copy]];
        return graph_.model == Model::exemplar ||
               family.most >= std::min(family.open[0], family.open[1]);
    }

    // The forced-cycle rule.
    void note_link(int e, int f) {
        if (e < 0 || f < e) return;
        const int one = e >> 1, other = f >> 1;
        if (one == other) return note_ring(one);
        if (!((e ^ f) & 1) && graph_.family[one] == graph_.family[other] &&
            graph_.side[one] != graph_.side[other])
            closing_.push_back({one, other});
    }

    // Two rings close a cycle, and pairing their former partners instead loses at most one.
    // Under exemplar the rule is false, as a ring that vanishes closes a cycle for nothing. And a
    // lone circle may need the partner more than another ring does.
    void note_ring(int copy) {
        if (fates_[copy] != OPEN || graph_.model == Model::exemplar) return;
        if (families_[graph_.family[copy]].lone_circle) return;
        const int key = 2 * graph_.family[copy] + graph_.side[copy];
        if (const auto others = rings_.find(key ^ 1); others != rings_.end()) {
            for (auto& waiting = others->second; !waiting.empty();) {
                const int other = waiting.back();
                waiting.pop_back();
                if (fates_[other] == OPEN) return closing_.push_back({copy, other});
            }
        }
        rings_[key].push_back(copy);
    }

    // Decides the family's open copies if it has no choice left.
    void settle(int index) {
        Remaining& family = families_[index];
        const Family& range = graph_.families[index];
        if (family.open[0] + family.open[1] == 0) return;
        if (range.shared()) family.most = std::min({family.most, family.open[0], family.open[1]});
        const bool last = family.least == 1 && family.open[0] <= 1 && family.open[1] <= 1;
        if (family.most > 0 && !last) return;
        int first = -1;
        for (int copy = range.begin[0]; copy < range.begin[2]; ++copy) {
            if (fates_[copy] != OPEN) continue;
            if (!last) decide(copy, graph_.leftover());
            else if (!range.shared()) decide(copy, UNMATCHED);
            else if (first < 0) first = copy;
            else decide(first, copy);
        }
    }

    const Graph& graph_;
    Fates fates_;
    std::vector<int> link_;
    Tally fixed_;
    std::vector<Remaining> families_;
    std::vector<Circle> circles_;
    std::vector<int> touched_families_;
    std::vector<Choice> closing_;
    std::unordered_map<int, std::vector<int>> rings_;  // by family and side
};

}  // namespace

std::optional<Graph> reduce(const Graph& graph, Fates& fates) {
    Contraction contraction(graph);
    for (int copy = 0; copy < graph.copies(); ++copy) {
        if (fates[copy] == contraction.fates()[copy]) continue;
        if (!contraction.allows(copy, fates[copy])) return std::nullopt;
        contraction.decide(copy, fates[copy]);
    }
    contraction.propagate();
    fates = contraction.fates();
    return contraction.remainder();
}

Fates complete(const Graph& graph, const std::vector<Choice>& preferred) {
    Contraction contraction(graph);
    const auto attempt = [&](int copy, int fate) {
        if (!contraction.allows(copy, fate)) return;
        contraction.decide(copy, fate);
        contraction.propagate();
    };
    contraction.propagate();
    for (const Choice& choice : preferred) attempt(choice.copy, choice.fate);
    const auto is_open = [&](int copy) { return contraction.fates()[copy] == OPEN; };
    for (const Family& family : graph.families) {
        if (!family.shared())
            for (int copy = family.begin[0]; copy < family.begin[2]; ++copy)
                attempt(copy, UNMATCHED);
        for (int one = family.begin[0], other = family.begin[1]; one < family.begin[1]; ++one) {
            while (other < family.begin[2] && !is_open(other)) ++other;
            if (other < family.begin[2]) attempt(one, other);
        }
    }
    return contraction.fates();
}

}  // namespace dcjilp
